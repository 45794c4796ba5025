package dev.uncontend.bench.agent;

import dev.uncontend.bench.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The time from the start of contention until a counter's adds go to stripes. */
final class StripingDelay {
  private static final double MILD_LOSS_CORES = 0.04;
  private static final int FIRST_STEPS = 400;
  private static final int CALIBRATIONS = 3;

  /** One disturbed calibration may change the spacing of the adds by no more than this factor. */
  private static final double MAXIMUM_CORRECTION = 4;

  private StripingDelay() {}

  static void measure(Options options, Table table) {
    measure(options, table, "a tight loop", 0, 100);
    int steps = stepsForMildLoss();
    String what =
        String.format(
            Locale.ROOT,
            "a counter that loses %.1f%% of a core (%d steps between adds)",
            100 * lostCores(steps),
            steps);
    measure(options, table, what, steps, 1000);
  }

  private static void measure(
      Options options, Table table, String what, int steps, double targetMillis) {
    List<Side> sides = new ArrayList<>(Side.forStriping(options));
    sides.removeAll(List.of(Side.PROFILE, Side.CONTROL));
    Turns turns = new Turns();
    for (Side side : sides) {
      List<String> flags = Java.with(side.flags(options), Java.RAW_FIELDS);
      List<String> command = Java.program(flags, List.of(), "bench.TimeToStripes", steps);
      turns.add(side.name(), () -> Java.value(Java.run(command), "millis"));
    }
    Results results = turns.take(options.rounds(8));
    for (Side side : sides) {
      table
          .row(side.label(what) + ": ms until stripes, or 5,000 without any", "")
          .medians(
              String.format(
                  Locale.ROOT,
                  "%.0f ms, longest %.0f",
                  results.median(side.name()),
                  results.highest(side.name())))
          .atMost(results.geometricMean(side.name()), side, Map.of(Side.STRIPE_ONLY, targetMillis));
    }
  }

  /** The loss is about inversely proportional to the work between adds, and depends on the host. */
  private static int stepsForMildLoss() {
    int steps = FIRST_STEPS;
    for (int i = 0; i < CALIBRATIONS; i++) {
      double correction = lostCores(steps) / MILD_LOSS_CORES;
      steps =
          (int)
              (steps * Math.max(1 / MAXIMUM_CORRECTION, Math.min(MAXIMUM_CORRECTION, correction)));
    }
    return steps;
  }

  private static double lostCores(int steps) {
    return Java.value(
        Java.run(Java.program(Java.NO_AGENT, List.of(), "bench.ContentionLoss", steps)),
        "lostCores");
  }
}
