package dev.uncontend.bench.adders;

import java.util.LinkedHashMap;
import java.util.Map;

/** A plain loop for each counter. One loop shared by all would measure its megamorphic call. */
final class Loops {
  private Loops() {}

  static Map<String, Contender> over(Counters counters) {
    Map<String, Contender> loops = new LinkedHashMap<>();
    putCounters(counters, loops);
    putOtherStatistics(counters, loops);
    return loops;
  }

  private static void putCounters(Counters counters, Map<String, Contender> loops) {
    loops.put(
        Names.SYNCHRONIZED,
        new Contender(
            n -> {
              for (int i = 0; i < n; i++) {
                counters.locked.increment();
              }
            },
            counters.locked::get));
    loops.put(
        "AtomicLong",
        new Contender(
            n -> {
              for (int i = 0; i < n; i++) {
                counters.atomicLong.incrementAndGet();
              }
            },
            counters.atomicLong::get));
    loops.put(
        "JcTools",
        new Contender(
            n -> {
              for (int i = 0; i < n; i++) {
                counters.jcTools.inc();
              }
            },
            counters.jcTools::get));
    loops.put(
        "LongAdder",
        new Contender(
            n -> {
              for (int i = 0; i < n; i++) {
                counters.longAdder.increment();
              }
            },
            counters.longAdder::sum));
    loops.put(
        "StripedLongAdder",
        new Contender(
            n -> {
              for (int i = 0; i < n; i++) {
                counters.stripedLongAdder.increment();
              }
            },
            counters.stripedLongAdder::sum));
    loops.put(
        "ExactCounter",
        new Contender(
            n -> {
              for (int i = 0; i < n; i++) {
                counters.exactCounter.increment();
              }
            },
            counters.exactCounter::get));
  }

  private static void putOtherStatistics(Counters counters, Map<String, Contender> loops) {
    loops.put(
        "DoubleAdder",
        new Contender(
            n -> {
              for (int i = 0; i < n; i++) {
                counters.doubleAdder.add(1);
              }
            },
            counters.doubleAdder::longValue));
    loops.put(
        "StripedDoubleAdder",
        new Contender(
            n -> {
              for (int i = 0; i < n; i++) {
                counters.stripedDoubleAdder.add(1);
              }
            },
            counters.stripedDoubleAdder::longValue));
    loops.put(
        "LongAccumulator",
        new Contender(
            n -> {
              for (int i = 0; i < n; i++) {
                counters.longAccumulator.accumulate(1);
              }
            },
            counters.longAccumulator::get));
    loops.put(
        "StripedLongAccumulator",
        new Contender(
            n -> {
              for (int i = 0; i < n; i++) {
                counters.stripedLongAccumulator.accumulate(1);
              }
            },
            counters.stripedLongAccumulator::get));
    loops.put(
        "DoubleAccumulator",
        new Contender(
            n -> {
              for (int i = 0; i < n; i++) {
                counters.doubleAccumulator.accumulate(1);
              }
            },
            counters.doubleAccumulator::longValue));
    loops.put(
        "StripedDoubleAccumulator",
        new Contender(
            n -> {
              for (int i = 0; i < n; i++) {
                counters.stripedDoubleAccumulator.accumulate(1);
              }
            },
            counters.stripedDoubleAccumulator::longValue));
  }
}
