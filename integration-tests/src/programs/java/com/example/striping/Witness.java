package com.example.striping;

import com.example.threads.Race;
import com.example.threads.Repairs;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.LongConsumer;

/**
 * Knows the exact value of a contended counter. Both workers add ones, since an add notices a
 * collision only if the value changes. Then one of them probes, by each of the probes in turn,
 * while the other adds zeros, which meet the probe and change nothing.
 */
final class Witness {
  private static final int ADDS_BETWEEN_LOOKS = 64;

  private final LongConsumer add;
  private final List<Probe> probes = new ArrayList<>();
  private long value;
  private int rounds;

  /** The prober makes this odd when it wants to probe, and even again afterwards. */
  private volatile int phase;

  /** The phase that the other worker has seen. Its write publishes {@link #othersOnes}. */
  private volatile int acknowledged;

  private int othersOnes;

  /** Is given the value that the counter must have, and returns the one it leaves there. */
  interface Probe {
    long apply(long value) throws Exception;
  }

  Witness(LongConsumer add) {
    this.add = add;
  }

  Witness probe(Probe probe) {
    probes.add(probe);
    return this;
  }

  Witness read(String how, Callable<? extends Number> reader) {
    return probe(
        expected -> {
          Check.equal(how, expected, reader.call().longValue());
          return expected;
        });
  }

  void run(Repairs repairs) throws InterruptedException {
    do {
      Race.run(repairs, Check.MILLIS, this::step);
    } while (rounds < probes.size());
  }

  private void step(int worker) throws Exception {
    int current = phase;
    if (worker == 0) {
      accompany(current);
    } else if (current % 2 == 0) {
      repeat(Check.BATCH, 1);
      phase = current + 1;
    } else if (acknowledged == current) {
      value = probes.get(rounds++ % probes.size()).apply(value + Check.BATCH + othersOnes);
      othersOnes = 0;
      phase = current + 1;
    }
  }

  private void accompany(int current) {
    acknowledged = current;
    if (current % 2 == 0 && othersOnes < Check.BATCH) {
      repeat(ADDS_BETWEEN_LOOKS, 1);
      othersOnes += ADDS_BETWEEN_LOOKS;
    } else {
      repeat(ADDS_BETWEEN_LOOKS, 0);
    }
  }

  private void repeat(int times, long delta) {
    for (int i = 0; i < times; i++) {
      add.accept(delta);
    }
  }
}
