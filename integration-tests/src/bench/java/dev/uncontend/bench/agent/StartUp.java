package dev.uncontend.bench.agent;

import dev.uncontend.bench.Options;
import java.util.List;
import java.util.Map;

/** The time that the agent adds to a program that does nothing but start and exit. */
final class StartUp {
  private static final String JFR = "jfr";

  private StartUp() {}

  static void measure(Options options, Table table) {
    List<Side> sides = Side.forCost(options);
    Turns turns = new Turns().add(Side.BASELINE, () -> millis(Java.NO_AGENT));
    sides.forEach(side -> turns.add(side.name(), () -> millis(side.flags(options))));
    boolean withJfr = sides.contains(Side.PROFILE);
    if (withJfr) {
      turns.add(JFR, () -> millis(List.of("-XX:StartFlightRecording")));
    }
    Results results = turns.take(options.rounds(20));
    for (Side side : sides) {
      table
          .row(side.label("a trivial program, start to exit") + ": ms more", "no agent")
          .medians(results.median(side.name()), results.median(Side.BASELINE), "ms")
          .atMost(
              results.difference(side.name(), Side.BASELINE),
              side,
              Map.of(Side.STRIPE_ONLY, 100.0));
    }
    if (withJfr) {
      table
          .row("a trivial program, start to exit, under JFR: ms more", "no agent")
          .show(results.difference(JFR, Side.BASELINE));
    }
  }

  private static double millis(List<String> flags) {
    return Java.time(Java.program(flags, List.of(), "java8.Hello", 0));
  }
}
