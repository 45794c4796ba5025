package dev.uncontend.bench.agent;

import com.fasterxml.jackson.databind.JsonNode;
import dev.uncontend.bench.Options;
import java.util.List;
import java.util.StringJoiner;

/** How surely the agent notices contention. */
final class Detection {
  private static final int BURST_MILLIS = 200;
  private static final int CALM_MILLIS = 10_000;
  private static final int COUNTED_MILLIS = 5000;
  private static final int STEPS_IN_50_NANOS = 50;
  private static final String REPORT = "fight.json";
  private static final int TRIAL_OPERATIONS = 3_000_000;

  /** One run in so many may miss a field. */
  private static final int RUNS_FOR_ONE_MISS = 5;

  private Detection() {}

  static void lateBursts(Options options, Table table) {
    int runs = options.rounds(20);
    int found = 0;
    for (int i = 0; i < runs; i++) {
      fight(CALM_MILLIS, BURST_MILLIS, 0);
      JsonNode report = Java.takeJson(REPORT);
      found += isContended(report, "ADDED") && isContended(report, "SWAPPED") ? 1 : 0;
    }
    table
        .row(
            "runs that find both fields of a " + BURST_MILLIS + " ms burst after ten calm seconds",
            "")
        .atLeast(found, runs, runs - runs / RUNS_FOR_ONE_MISS);
  }

  static void counts(Options options, Table table) {
    counts("a bare loop", 0, 1.35, options, table);
    counts("writes about 50 ns apart", STEPS_IN_50_NANOS, 1.1, options, table);
  }

  private static void counts(String what, int steps, double factor, Options options, Table table) {
    Results results = new Results();
    for (int i = 0; i < options.rounds(5); i++) {
      String own = fight(1000, COUNTED_MILLIS, steps);
      JsonNode report = Java.takeJson(REPORT);
      results.add(
          "adds", hotspot(report, "ADDED").path("operations").asDouble() / Java.value(own, "adds"));
      results.add(
          "attempts",
          hotspot(report, "SWAPPED").path("operations").asDouble() / Java.value(own, "attempts"));
      results.add(
          "failures",
          hotspot(report, "SWAPPED").path("casFailures").asDouble() / Java.value(own, "failures"));
    }
    for (String count : List.of("adds", "attempts", "failures")) {
      table
          .row("reported " + count + ", " + what, "the program's own count")
          .withinFactor(results.mean(count), factor);
    }
  }

  private static String fight(int calmMillis, int millis, int steps) {
    return Java.run(
        Java.program(
            Java.agent("quiet,out=" + REPORT),
            List.of(),
            "bench.LateFight",
            calmMillis,
            millis,
            steps));
  }

  private static boolean isContended(JsonNode report, String field) {
    return hotspot(report, field).path("contended").asBoolean();
  }

  private static JsonNode hotspot(JsonNode report, String field) {
    return report
        .required("hotspots")
        .valueStream()
        .filter(hotspot -> hotspot.required("name").textValue().endsWith("LateFight." + field))
        .findFirst()
        .orElse(report.path("no such hotspot"));
  }

  static void bursts(Options options, Table table) {
    int runs = options.rounds(25);
    int found = 0;
    StringJoiner each = new StringJoiner(", ");
    for (Burst burst : Burst.values()) {
      int count = burst.timesFound(runs);
      found += count;
      each.add(burst.title + " " + count);
    }
    int all = runs * Burst.values().length;
    table
        .row("runs that find every hot field of a " + BURST_MILLIS + " ms burst", "")
        .medians(each.toString())
        .atLeast(found, all, all - all / RUNS_FOR_ONE_MISS);
  }

  /** The hardest libraries: those with the most hot fields, which must share the samples. */
  private enum Burst {
    DRUID("Druid", "druid-sqlstat", "DruidSqlStat", "com.alibaba.druid.", 4),
    JETTY("Jetty", "jetty-counterstatistic", "JettyCounterStatistic", "org.eclipse.jetty.", 3),
    YAMMER("Yammer", "yammer-meter", "YammerMeter", "com.yammer.", 3);

    final String title;
    private final String folder;
    private final String driver;
    private final String prefix;
    private final int hotFields;

    Burst(String title, String folder, String driver, String prefix, int hotFields) {
      this.title = title;
      this.folder = folder;
      this.driver = "cases." + driver;
      this.prefix = prefix;
      this.hotFields = hotFields;
    }

    /** Every run counts, also one whose workers hardly overlapped. */
    int timesFound(int runs) {
      int operations = resized(resized(TRIAL_OPERATIONS));
      int found = 0;
      for (int i = 0; i < runs; i++) {
        run(Java.agent("quiet,out=burst.json"), operations);
        found += contendedFields(Java.takeJson("burst.json")) >= hotFields ? 1 : 0;
      }
      return found;
    }

    /** Sized under the agent: its compilations keep the workers apart, which speeds them up. */
    private int resized(int operations) {
      Results trials =
          new Turns()
              .add("millis", () -> Java.value(run(Java.agent("quiet"), operations), "millis"))
              .take(5);
      return (int) (operations / trials.median("millis") * BURST_MILLIS);
    }

    private long contendedFields(JsonNode report) {
      return report
          .required("hotspots")
          .valueStream()
          .filter(hotspot -> hotspot.required("contended").booleanValue())
          .filter(hotspot -> hotspot.required("name").textValue().startsWith(prefix))
          .count();
    }

    private String run(List<String> flags, int operations) {
      return Java.run(Java.program(flags, List.of(folder), driver, 2, operations));
    }
  }
}
