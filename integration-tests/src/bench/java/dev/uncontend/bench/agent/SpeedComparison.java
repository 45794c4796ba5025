package dev.uncontend.bench.agent;

import dev.uncontend.bench.Options;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;

/** Compares each side's speed with a baseline's, in fresh JVMs that run one after another. */
final class SpeedComparison {
  private static final int ROUNDS = 3;

  private final Options options;
  private final Table table;
  private final List<Side> sides;

  SpeedComparison(Options options, Table table) {
    this.options = options;
    this.table = table;
    sides = Side.forStriping(options);
  }

  List<Side> sides() {
    return sides;
  }

  /** Both functions return operations a second. The second is given a side's JVM flags. */
  Results measure(
      DoubleSupplier baseline, String stripingOptions, ToDoubleFunction<List<String>> rate) {
    Turns turns = new Turns().add(Side.BASELINE, baseline);
    for (Side side : sides) {
      List<String> flags = side.flags(options, stripingOptions);
      turns.add(side.name(), side == Side.CONTROL ? baseline : () -> rate.applyAsDouble(flags));
    }
    return turns.take(options.rounds(ROUNDS));
  }

  /** Compares a program with itself under no agent, and prints the rows. */
  void againstNoAgent(
      String what, double target, String stripingOptions, ToDoubleFunction<List<String>> rate) {
    print(
        what,
        "no agent",
        target,
        measure(() -> rate.applyAsDouble(Java.NO_AGENT), stripingOptions, rate));
  }

  void print(String what, String baseline, double target, Results results) {
    for (Side side : sides) {
      table
          .row(side.label(what) + ": speed", baseline)
          .medians(results.median(side.name()) / 1e6, results.median(Side.BASELINE) / 1e6, "M/s")
          .atLeast(
              results.ratio(side.name(), Side.BASELINE), side, Map.of(Side.STRIPE_ONLY, target));
    }
  }

  /** Prints how the agent did beside the reference agent in the same rounds, if both ran. */
  void printAgainstReference(String what, double target, Results results) {
    if (sides.contains(Side.STRIPE_ONLY) && sides.contains(Side.REFERENCE)) {
      table
          .row(Side.STRIPE_ONLY.label(what) + ": speed", "the reference agent")
          .atLeast(results.ratio(Side.STRIPE_ONLY.name(), Side.REFERENCE.name()), target);
    }
  }
}
