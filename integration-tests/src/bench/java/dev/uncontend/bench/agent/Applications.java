package dev.uncontend.bench.agent;

import dev.uncontend.bench.Options;
import dev.uncontend.bench.agent.TimeSharing.Outcome;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/**
 * All CPU time of a fixed job, start and report included, in applications with little contention.
 * Each side {@linkplain TimeSharing shares the machine} with a run that has no agent.
 */
final class Applications {
  private static final List<String> THREAD_KINDS = List.of("jit", "gc", "agent");

  private final String title;
  private final List<String> jars;
  private final List<Object> arguments = new ArrayList<>();

  /** Further options for the agent, on each side that has one. */
  private String agentOptions = "";

  private Applications(String title, List<String> jars, String mainClass, Object... arguments) {
    this.title = title;
    this.jars = jars;
    this.arguments.add("com.example." + mainClass);
    this.arguments.addAll(List.of(arguments));
  }

  static void shortTomcatJob(Options options, Table table) {
    new Applications(
            "Tomcat, 80,000 requests", List.of("app-tomcat"), "cases.TomcatShop", 2, 40_000)
        .measure(options, 4, table, Map.of(Side.STRIPE_ONLY, 1.06, Side.PROFILE, 1.08));
  }

  static void longTomcatJob(Options options, Table table) {
    new Applications(
            "Tomcat, 600,000 requests", List.of("app-tomcat"), "cases.TomcatShop", 2, 300_000)
        .measure(options, 3, table, Map.of(Side.STRIPE_ONLY, 1.03, Side.PROFILE, 1.05));
  }

  static void exportingTomcatJob(Options options, Table table) {
    Applications job =
        new Applications(
            "Tomcat, 600,000 requests, with a `.prom` file every 10 s",
            List.of("app-tomcat"),
            "cases.TomcatShop",
            2,
            300_000);
    job.agentOptions = "every=10s,out=metrics.prom";
    job.measure(options, 3, table, Map.of(Side.PROFILE, 1.06));
  }

  static void springBoot(Options options, Table table) {
    new Applications(
            "Spring Boot's start",
            List.of("spring-boot", "yammer-meter"),
            "company.BootShop",
            "start")
        .measure(options, 4, table, Map.of(Side.STRIPE_ONLY, 1.05, Side.PROFILE, 1.08));
  }

  static void serializers(Options options, Table table) {
    new Applications(
            "Jackson and Kryo on one thread",
            List.of("serializers", "jackson"),
            "company.RoundTrips",
            1_800_000)
        .measure(options, 3, table, Map.of(Side.PROFILE, 1.08));
  }

  static void databases(Options options, Table table) {
    new Applications(
            "two H2 databases on two threads",
            List.of("app-tomcat"),
            "bench.PrivateDatabases",
            2,
            250_000)
        .measure(options, 3, table, Map.of(Side.PROFILE, 1.08));
  }

  static void idleThreads(Options options, Table table) {
    new Applications(
            "one busy thread and 1,000 idle ones",
            List.of(),
            "bench.ParkedCrowd",
            1000,
            5_000_000_000L)
        .measure(options, 3, table, Map.of(Side.PROFILE, 1.03));
  }

  private void measure(Options options, int defaultRounds, Table table, Map<Side, Double> targets) {
    List<Side> sides = Side.forCost(options);
    List<Side> order = new ArrayList<>(sides);
    Results results = new Results();
    for (int round = 0; round < options.rounds(defaultRounds); round++) {
      for (Side side : order) {
        List<String> measured = command(side.flags(options, agentOptions));
        List<String> baseline = command(Java.NO_AGENT);
        boolean baselineFirst = round % 2 == 0;
        List<Outcome> outcomes =
            baselineFirst
                ? TimeSharing.run(baseline, measured)
                : TimeSharing.run(measured, baseline);
        record(results, side.name(), outcomes.get(baselineFirst ? 1 : 0));
        record(results, side + Side.BASELINE, outcomes.get(baselineFirst ? 0 : 1));
      }
      Collections.rotate(order, 1);
    }
    for (Side side : sides) {
      table
          .row(side.label(title) + ": all CPU", "no agent")
          .medians(results.median(side.name()), results.median(side + Side.BASELINE), "s")
          .atMost(results.ratio(side.name(), side + Side.BASELINE), side, targets);
      table.row(side.label(title) + ": by thread", "no agent").show(byThread(results, side));
    }
  }

  private List<String> command(List<String> flags) {
    return Java.program(flags, jars, "bench.CpuByThread", arguments.toArray());
  }

  private static void record(Results results, String key, Outcome outcome) {
    results.add(key, outcome.cpuSeconds);
    THREAD_KINDS.forEach(kind -> results.add(key + kind, Java.value(outcome.output, kind) / 1e3));
  }

  private static String byThread(Results results, Side side) {
    StringJoiner text = new StringJoiner("; ");
    for (String kind : THREAD_KINDS) {
      text.add(
          String.format(
              Locale.ROOT,
              "%s %.2f / %.2f s",
              kind,
              results.median(side + kind),
              results.median(side + Side.BASELINE + kind)));
    }
    return text.toString();
  }
}
