package dev.uncontend.bench.agent;

import com.fasterxml.jackson.databind.JsonNode;
import dev.uncontend.bench.Options;
import java.util.List;
import java.util.Locale;

/** What a trial measures, beside what long runs with and without the agent show. */
final class Trials {
  private static final List<String> TRIAL = Java.agent("quiet,stripe,trial,out=trial.json");
  private static final List<String> STRIPED = Java.agent("quiet,stripe");
  private static final String FIXED_RATE = "-Drate=5000000";

  private Trials() {}

  static void accuracy(Options options, Table table) {
    compare("a loop of adds", "rate", options, table, List.of(), "one", 0);
    compare("adds 100 steps apart", "rate", options, table, List.of(), "one", 100);
    compare("a loop of unchanged writes", "rate", options, table, List.of(), "stamp", 0);
    compare(
        "a fixed request rate, CPU time",
        "cpuEach",
        options,
        table,
        List.of(FIXED_RATE),
        "two",
        20);
    for (Libraries library : Libraries.values()) {
      library.trialAgainstLongRuns(options, table);
    }
  }

  private static void compare(
      String what,
      String figure,
      Options options,
      Table table,
      List<String> load,
      Object... arguments) {
    boolean byRate = figure.equals("rate");
    Results results =
        new Turns()
            .add(
                "trial",
                () -> {
                  JsonNode trial = trialOf(steady(TRIAL, load, 6, arguments));
                  return (byRate ? trial : trial.required("cpu")).required("speedup").doubleValue();
                })
            .add(
                "runs",
                () -> {
                  double without =
                      Java.value(Java.run(steady(Java.NO_AGENT, load, 2, arguments)), figure);
                  double with = Java.value(Java.run(steady(STRIPED, load, 2, arguments)), figure);
                  return byRate ? with / without : without / with;
                })
            .take(options.rounds(4));
    row(table, what, results);
  }

  static void row(Table table, String what, Results results) {
    table.row(what + " under `stripe`: speed", "no agent").show(results.geometricMean("runs"));
    table
        .row(what + ": a trial's speed-up", "that of long runs")
        .medians(
            String.format(
                Locale.ROOT, "%.2f / %.2f", results.median("trial"), results.median("runs")))
        .withinFactor(results.ratio("trial", "runs"), 1.15);
  }

  /**
   * How wide the interval is after ten seconds, and how often a repair that gains nothing is
   * credited.
   */
  static void resolution(Options options, Table table) {
    Results widths = new Results();
    for (int round = 0; round < options.rounds(4); round++) {
      JsonNode trial = trialOf(steady(TRIAL, List.of(), 9, "one", 100));
      widths.add(
          "",
          100
              * (trial.required("high").doubleValue() / trial.required("speedup").doubleValue()
                  - 1));
    }
    table.row("half of the interval after 10 s, in percent", "").atMost(widths.mean(""), 3);
    int silent = 0;
    for (int round = 0; round < 20; round++) {
      JsonNode trial = trialOf(steady(TRIAL, List.of(FIXED_RATE, "-Dspin=true"), 5, "one", 20));
      silent += claimsNothing(trial) && claimsNothing(trial.required("cpu")) ? 1 : 0;
    }
    table.row("trials of a useless repair that claim no difference", "").atLeast(silent, 20, 18);
  }

  private static boolean claimsNothing(JsonNode figure) {
    return figure.required("verdict").asText().equals("no-measurable-difference");
  }

  static List<String> agent() {
    return TRIAL;
  }

  /** Runs a command that has the {@link #agent}. */
  static JsonNode trialOf(List<String> command) {
    Java.run(command);
    return Java.takeJson("trial.json").required("trial");
  }

  private static List<String> steady(
      List<String> agent, List<String> load, int seconds, Object... arguments) {
    List<String> flags = Java.with(agent, "-Dskip=1", "-Dseconds=" + seconds);
    flags.addAll(load);
    return Java.program(flags, List.of(), "rollout.Steady", arguments);
  }
}
