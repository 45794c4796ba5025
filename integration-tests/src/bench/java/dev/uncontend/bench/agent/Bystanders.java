package dev.uncontend.bench.agent;

import dev.uncontend.bench.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What the agent costs code that is not contended, in speed and in stack. */
final class Bystanders {
  private static final int OPERATIONS = 4096 * 2000;
  private static final int CALIBRATION_SLICES = 12;

  /** Outlasts the agent's first window, and the recompilation that follows it. */
  private static final long WARM_UP_NANOS = 2_500_000_000L;

  private Bystanders() {}

  /** The best of some slices with no agent, since a disturbance can only make a slice slower. */
  static double uncontendedAddNanos() {
    double best = Double.POSITIVE_INFINITY;
    try (WarmJvm jvm = fork(Java.NO_AGENT)) {
      for (int i = 0; i < CALIBRATION_SLICES; i++) {
        best = Math.min(best, Java.value(jvm.slice("add", 1, OPERATIONS), "nanos"));
      }
    }
    return best / OPERATIONS;
  }

  static void add(Options options, Table table) {
    measure("add", options, table);
  }

  static void otherLoops(Options options, Table table) {
    for (String loop : List.of("handle", "lock", "future")) {
      measure(loop, options, table);
    }
  }

  private static void measure(String loop, Options options, Table table) {
    Results results = new Results();
    for (int round = 0; round < options.rounds(6); round++) {
      round(loop, options, results);
    }
    for (Side side : Side.forCost(options)) {
      table
          .row(side.label("an uncontended loop, " + loop) + ": time", "no agent")
          .medians(results.median(side.name()), results.median(Side.BASELINE), "ns")
          .atMost(results.ratio(side.name(), Side.BASELINE), side, Map.of(Side.STRIPE_ONLY, 1.03));
    }
  }

  private static void round(String loop, Options options, Results results) {
    List<WarmJvm> jvms = new ArrayList<>();
    try {
      Turns turns = new Turns();
      int operations = loop.equals("future") ? OPERATIONS / 4 : OPERATIONS;
      Side.flagsByKey(options)
          .forEach(
              (key, flags) -> {
                WarmJvm jvm = fork(flags);
                jvms.add(jvm);
                turns.add(key, () -> jvm.nanosEach(loop, 1, operations));
              });
      for (long start = System.nanoTime(); System.nanoTime() - start < WARM_UP_NANOS; ) {
        turns.take(1);
      }
      turns.addRound(results, "", 1, 9);
    } finally {
      jvms.forEach(WarmJvm::close);
    }
  }

  private static WarmJvm fork(List<String> flags) {
    return new WarmJvm(Java.program(flags, List.of(), "bench.Uncontended"));
  }

  static void recursion(Options options, Table table) {
    Turns turns = new Turns();
    Side.flagsByKey(options).forEach((key, flags) -> turns.add(key, () -> leastDepth(flags)));
    Results results = turns.take(options.rounds(3));
    for (Side side : Side.forCost(options)) {
      table
          .row(side.label("the least depth of a recursion with a counter"), "no agent")
          .medians(results.median(side.name()), results.median(Side.BASELINE), "calls")
          .atLeast(results.ratio(side.name(), Side.BASELINE), side, Map.of(Side.STRIPE_ONLY, 0.75));
    }
  }

  /**
   * With background compilation, it is luck whether a walk meets the largest frames, and the depth
   * varies twofold with no agent. {@code -Xbatch} takes every run through every tier.
   */
  private static double leastDepth(List<String> agent) {
    List<String> flags = Java.with(agent, "-Xbatch");
    return Java.value(Java.run(Java.program(flags, List.of(), "bench.DeepWalks")), "depth");
  }
}
