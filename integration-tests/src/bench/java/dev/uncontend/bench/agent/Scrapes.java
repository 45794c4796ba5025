package dev.uncontend.bench.agent;

import com.fasterxml.jackson.databind.JsonNode;
import dev.uncontend.bench.Options;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Counters that are read by the clock. These are whole runs and not turns among warm JVMs, because
 * stripes are dropped while their JVM waits for seconds.
 */
final class Scrapes {
  private static final int SPEED_SECONDS = 3;
  private static final int BARRIER_SECONDS = 8;

  private Scrapes() {}

  static void againstLongAdder(Options options, Table table) {
    for (int threads : options.threads(2)) {
      Results results =
          new Turns()
              .add("adder", () -> nanosEach(Java.NO_AGENT, "long-adder", threads))
              .add("striped", () -> nanosEach(Java.agent("quiet,stripe"), "atomic", threads))
              .add("again", () -> nanosEach(Java.NO_AGENT, "long-adder", threads))
              .take(options.rounds(6));
      String what = "adds read once a second under `stripe`, " + TightLoops.threads(threads);
      table
          .row(what + ": speed", "`LongAdder`")
          .medians(results.median("striped"), results.median("adder"), "ns")
          .floor(results.ratio("adder", "again"))
          .atLeast(results.ratio("adder", "striped"), 1.2);
    }
  }

  /** Beside the same reads with no agent, which show what the scheduler alone does to a reader. */
  static void readLatency(Options options, Table table) {
    for (int threads : List.of(2, 200)) {
      Results results = new Results();
      Map<String, List<String>> sides =
          Map.of("striped", Java.agent("quiet,stripe"), "plain", Java.NO_AGENT);
      for (int round = 0; round < options.rounds(3); round++) {
        sides.forEach(
            (side, flags) -> {
              String output = Java.run(Java.program(flags, List.of(), "bench.TimedReads", threads));
              for (String figure : List.of("median", "tail", "longest")) {
                results.add(side + figure, Java.value(output, figure) / 1e3);
              }
            });
      }
      for (String side : List.of("striped", "plain")) {
        table
            .row("a read of a " + side + " counter, " + threads + " threads adding", "")
            .show(
                String.format(
                    Locale.ROOT,
                    "median %.1f µs, 99.9th percentile %.0f µs, longest %.0f µs",
                    results.median(side + "median"),
                    results.median(side + "tail"),
                    results.highest(side + "longest")));
      }
    }
  }

  static void barriers(Options options, Table table) {
    for (int threads : options.threads(2)) {
      int rounds = options.rounds(3);
      barriers(table, "a counter that is never read", "atomic", 0, threads, rounds);
      barriers(table, "a counter read once a second", "atomic", 1, threads, rounds);
      barriers(table, "a counter read 100 times a second", "atomic", 100, threads, rounds);
      barriers(table, "200 counters scraped once a second", "many", 1, threads, rounds);
    }
  }

  /** The share of owned adds is shown too, since a run with none has no need of barriers. */
  private static void barriers(
      Table table, String what, String kind, int readsPerSecond, int threads, int rounds) {
    Results results = new Results();
    for (int round = 0; round < rounds; round++) {
      List<String> agent = Java.agent("quiet,stripe,owned=auto,out=barriers.json");
      String output = run(agent, kind, readsPerSecond, threads, BARRIER_SECONDS);
      JsonNode report = Java.takeJson("barriers.json");
      JsonNode barriers = report.path("barriers");
      results.add("percent", 100 * barriers.path("nanos").asDouble() / Java.value(output, "nanos"));
      results.add("count", barriers.path("count").asDouble());
      results.add("longest", barriers.path("longestNanos").asDouble() / 1e3);
      results.add("owned", 100 * ownedShare(report));
    }
    String label = what + ", " + TightLoops.threads(threads);
    table.row(label + ": % of the time in barriers", "").atMost(results.mean("percent"), 0.1);
    table
        .row(label + ": in one run", "")
        .show(
            String.format(
                Locale.ROOT,
                "%.0f barriers, the longest %.0f µs; %.0f%% of the adds went to owned cells",
                results.median("count"),
                results.highest("longest"),
                results.median("owned")));
  }

  private static double ownedShare(JsonNode report) {
    double owned = 0;
    double all = 0;
    for (JsonNode hotspot : report.required("hotspots")) {
      owned += hotspot.path("striping").path("ownedOperations").asDouble();
      all += hotspot.required("operations").asDouble();
    }
    return owned / all;
  }

  private static double nanosEach(List<String> flags, String kind, int threads) {
    return Java.value(run(flags, kind, 1, threads, SPEED_SECONDS), "nanosEach");
  }

  private static String run(
      List<String> flags, String kind, int readsPerSecond, int threads, int seconds) {
    return Java.run(
        Java.program(flags, List.of(), "bench.Scraped", kind, readsPerSecond, threads, seconds));
  }
}
