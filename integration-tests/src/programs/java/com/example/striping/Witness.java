package com.example.striping;

import com.example.threads.Race;
import com.example.threads.Repairs;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.LongConsumer;

/**
 * Knows the exact value of a contended counter. One worker adds ones and then probes, by each of
 * the probes in turn; the other adds zeros, which contend as much and change nothing.
 */
final class Witness {
  private final LongConsumer add;
  private final List<Probe> probes = new ArrayList<>();
  private long value;
  private int rounds;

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
    for (int i = 0; i < Check.BATCH; i++) {
      add.accept(worker);
    }
    if (worker == 1) {
      value = probes.get(rounds++ % probes.size()).apply(value + Check.BATCH);
    }
  }
}
