package dev.uncontend.bench.agent;

import dev.uncontend.bench.Options;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** How long one read of a striped counter takes while other threads add without a break. */
final class Reads {
  private Reads() {}

  /** Beside the same reads with no agent, which show what the scheduler alone does to a reader. */
  static void latency(Options options, Table table) {
    for (int threads : List.of(2, 200)) {
      Results results = new Results();
      Map<String, List<String>> sides =
          Map.of("striped", Side.STRIPE_ONLY.flags(options), "plain", Java.NO_AGENT);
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
}
