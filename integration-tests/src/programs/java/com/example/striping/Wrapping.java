package com.example.striping;

import com.example.threads.Repairs;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** Crosses the largest value by small adds, and by adds too large for any cell. */
final class Wrapping {
  private final AtomicLong wide = new AtomicLong();
  private final AtomicInteger narrow = new AtomicInteger();

  void check() throws InterruptedException {
    Witness longs = new Witness(this::addWide);
    for (long leap : new long[] {Long.MAX_VALUE, Long.MIN_VALUE, Long.MAX_VALUE / 3, -(1L << 62)}) {
      longs.read("a long", wide::get).probe(value -> value + addWideTwice(leap));
    }
    longs
        .probe(
            value -> {
              Check.equal("a long", value, wide.getAndSet(Long.MAX_VALUE - 5));
              return Long.MAX_VALUE - 5;
            })
        .run(Repairs.of("Wrapping.wide"));

    new Witness(this::addNarrow).probe(this::leapNarrow).run(Repairs.of("Wrapping.narrow"));
  }

  private long addWideTwice(long delta) {
    addWide(delta);
    addWide(delta);
    return 2 * delta;
  }

  /** Leaves the value just short of the largest, by way of several wraps. */
  private long leapNarrow(long value) {
    int expected = (int) value;
    Check.equal("an int", expected, narrow.get());
    Check.equal("an int as a long", expected, narrow.longValue());
    for (int i = 0; i < 4; i++) {
      addNarrow(Integer.MAX_VALUE);
    }
    addNarrow(Integer.MAX_VALUE - 1 - value);
    return Integer.MAX_VALUE - 5;
  }

  private void addWide(long delta) {
    wide.addAndGet(delta);
  }

  private void addNarrow(long delta) {
    narrow.addAndGet((int) delta);
  }
}
