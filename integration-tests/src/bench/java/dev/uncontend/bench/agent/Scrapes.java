package dev.uncontend.bench.agent;

import dev.uncontend.bench.Options;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Counters that are read by the clock. These are whole runs and not turns among warm JVMs, because
 * stripes are dropped while their JVM waits for seconds.
 */
final class Scrapes {
  private static final int SECONDS = 3;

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

  private static double nanosEach(List<String> flags, String kind, int threads) {
    List<String> command = Java.program(flags, List.of(), "bench.Scraped", kind, threads, SECONDS);
    return Java.value(Java.run(command), "nanosEach");
  }
}
