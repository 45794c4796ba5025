package dev.uncontend.bench.agent;

import dev.uncontend.bench.Options;
import java.util.List;

/** Two threads in loops of little but atomic operations, where gains and harms are largest. */
final class ContendedLoops {
  private static final int WARM_UP_MILLIS = 1000;
  private static final int TIMED_MILLIS = 1000;
  private static final double NO_HARM = 0.85;

  private ContendedLoops() {}

  static void againstAdders(Options options, Table table) {
    SpeedComparison comparison = new SpeedComparison(options, table);
    againstAdders(comparison, "a loop of adds", "add", "", 0.97);
    againstAdders(comparison, "eight elements of an `AtomicLongArray`", "elements", "", 0.9);
    againstAdders(comparison, "adds through a method reference", "reference", "", 0.9);
    againstAdders(comparison, "256 counters", "in-turn", "", 0.9);
    againstAdders(comparison, "an updater field", "updater", "updaters=com.example.*", 0.9);
  }

  private static void againstAdders(
      SpeedComparison comparison, String what, String loop, String stripingOptions, double target) {
    Results results =
        comparison.measure(
            () -> rate(Java.NO_AGENT, loop + "-by-hand", 0),
            stripingOptions,
            flags -> rate(flags, loop, 0));
    comparison.print(what, "`LongAdder`", target, results);
  }

  static void manyCounters(Options options, Table table) {
    new SpeedComparison(options, table)
        .againstNoAgent(
            "10,000 counters picked at random",
            NO_HARM,
            "",
            flags -> rate(flags, "random", 10_000));
  }

  static void frequentReads(Options options, Table table) {
    SpeedComparison comparison = new SpeedComparison(options, table);
    for (int adds : List.of(1, 16, 64, 100, 200, 400, 1000)) {
      String what = adds == 1 ? "a read after every add" : "a read after every " + adds + " adds";
      comparison.againstNoAgent(what, NO_HARM, "", flags -> rate(flags, "read-every", adds));
    }
  }

  static void largeDeltas(Options options, Table table) {
    SpeedComparison comparison = new SpeedComparison(options, table);
    for (int bits : List.of(64, 40)) {
      comparison.againstNoAgent(
          "deltas of " + bits + " bits", NO_HARM, "", flags -> rate(flags, "large-deltas", bits));
    }
  }

  static void idGenerator(Options options, Table table) {
    SpeedComparison comparison = new SpeedComparison(options, table);
    String what = "an ID generator beside a striped counter, ";
    comparison.againstNoAgent(what + "no work", 0.8, "", flags -> rate(flags, "ids", 0));
    comparison.againstNoAgent(what + "20 steps of work", 0.95, "", flags -> rate(flags, "ids", 20));
  }

  /** Returns the operations a second of one run, after its warm-up. */
  static double rate(List<String> flags, String loop, int parameter) {
    return Java.value(Java.run(command(flags, loop, parameter, TIMED_MILLIS)), "rate");
  }

  static List<String> command(List<String> flags, String loop, int parameter, int timedMillis) {
    return Java.program(
        flags, List.of(), "bench.TimedLoop", loop, parameter, WARM_UP_MILLIS, timedMillis);
  }
}
