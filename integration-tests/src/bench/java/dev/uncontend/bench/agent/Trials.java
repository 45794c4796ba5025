package dev.uncontend.bench.agent;

import com.fasterxml.jackson.databind.JsonNode;
import dev.uncontend.bench.Options;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;

/** What a trial measures, beside what long runs with and without the agent show. */
final class Trials {
  private static final int TRIAL_MILLIS = 3000;
  private static final String FIXED_RATE = "-Drate=5000000";

  private Trials() {}

  static void ofLoops(Options options, Table table) {
    compareLoop("a loop of adds", "add", 0, options, table);
    compareLoop("adds 100 steps apart", "spaced", 100, options, table);
    compareLoop("four neighbouring counters", "neighbours", 0, options, table);
    compare(
        "a fixed request rate, in CPU time",
        options,
        table,
        flags -> speedup(trialOf(steady(flags, List.of(FIXED_RATE), 3, "two", 20)).path("cpu")),
        () -> cpuAtFixedRate(Java.NO_AGENT) / cpuAtFixedRate(Side.STRIPE_ONLY.flags(options)));
  }

  static void ofLibraries(Options options, Table table) {
    for (Libraries library : Libraries.values()) {
      library.trialAgainstSeparateRuns(options, table);
    }
  }

  private static void compareLoop(
      String what, String loop, int parameter, Options options, Table table) {
    compare(
        what,
        options,
        table,
        flags -> speedup(trialOf(ContendedLoops.command(flags, loop, parameter, TRIAL_MILLIS))),
        () ->
            ContendedLoops.rate(Side.STRIPE_ONLY.flags(options), loop, parameter)
                / ContendedLoops.rate(Java.NO_AGENT, loop, parameter));
  }

  private static double cpuAtFixedRate(List<String> flags) {
    return Java.value(Java.run(steady(flags, List.of(FIXED_RATE), 1, "two", 20)), "cpuEach");
  }

  /** Both functions return a speed-up. The first is given the JVM flags of a trial. */
  static void compare(
      String what,
      Options options,
      Table table,
      ToDoubleFunction<List<String>> trial,
      DoubleSupplier separateRuns) {
    Results results =
        new Turns()
            .add("trial", () -> trial.applyAsDouble(flags(options)))
            .add("runs", separateRuns)
            .take(options.rounds(3));
    table
        .row(what + ": a trial's speed-up", "that of separate runs")
        .medians(
            String.format(
                Locale.ROOT, "%.2f / %.2f", results.median("trial"), results.median("runs")))
        .withinFactor(results.ratio("trial", "runs"), 1.3);
  }

  /** A trial with no result is a failure, since leaving it out would flatter the others. */
  static double speedup(JsonNode trial) {
    if (!trial.path("speedup").isNumber()) {
      throw new IllegalStateException("a trial had no result: " + trial);
    }
    return trial.path("speedup").doubleValue();
  }

  /**
   * How wide the interval is after ten seconds, and how often a repair that gains nothing is
   * credited.
   */
  static void resolution(Options options, Table table) {
    Results widths = new Results();
    for (int round = 0; round < options.rounds(4); round++) {
      JsonNode trial = trialOf(steady(flags(options), List.of(), 9, "one", 100));
      widths.add(
          "",
          100
              * (trial.required("high").doubleValue() / trial.required("speedup").doubleValue()
                  - 1));
    }
    table.row("half of the interval after 10 s, in percent", "").atMost(widths.mean(""), 3);
    int silent = 0;
    for (int round = 0; round < 20; round++) {
      JsonNode trial =
          trialOf(steady(flags(options), List.of(FIXED_RATE, "-Dspin=true"), 5, "one", 20));
      silent += claimsNothing(trial) && claimsNothing(trial.required("cpu")) ? 1 : 0;
    }
    table.row("trials of a useless repair that claim no difference", "").atLeast(silent, 20, 18);
  }

  private static boolean claimsNothing(JsonNode figure) {
    return figure.required("verdict").asText().equals("no-measurable-difference");
  }

  private static List<String> flags(Options options) {
    return Side.STRIPE_ONLY.flags(options, "trial,out=trial.json");
  }

  /** Runs a command that has the {@link #flags} of a trial. */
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
