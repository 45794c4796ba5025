package com.example.finding;

import com.example.threads.Race;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;

/** Words that one thread each writes: side by side, and far apart. */
public final class Neighbours {
  private static final long MILLIS = 300;
  private static final int LINE = 64;

  private final AtomicLongArray near = new AtomicLongArray(16);
  private final AtomicLongArray far = new AtomicLongArray(32);

  /** At most one line ends inside it, so one of its two pairs is on one line. */
  @SuppressWarnings("UnusedVariable")
  private static final class Fields {
    volatile int a;
    volatile int b;
    volatile int c;
  }

  private static final class Slots {
    final AtomicInteger[] counts = {new AtomicInteger(), new AtomicInteger(), new AtomicInteger()};
  }

  private static final class PaddedSlot {
    final AtomicInteger count = new AtomicInteger();

    @SuppressWarnings("UnusedVariable") // It lies between this slot's count and the next one's.
    final byte[] padding = new byte[2 * LINE];
  }

  private Neighbours() {}

  public static void main(String[] args) throws InterruptedException {
    Neighbours words = new Neighbours();
    Fields fields = new Fields();
    for (int pair = 0; pair < 2; pair++) {
      int first = pair;
      Race.run(MILLIS, worker -> words.near.incrementAndGet(first + worker));
      Race.run(MILLIS, worker -> write(fields, first + worker));
    }
    Race.run(MILLIS, worker -> words.far.incrementAndGet(16 * worker));
    Slots slots = new Slots();
    for (int pair = 0; pair < 2; pair++) {
      int first = pair;
      Race.run(MILLIS, worker -> slots.counts[first + worker].incrementAndGet());
    }
    PaddedSlot[] padded = {new PaddedSlot(), new PaddedSlot()};
    Race.run(MILLIS, worker -> padded[worker].count.incrementAndGet());
  }

  private static void write(Fields fields, int which) {
    if (which == 0) {
      fields.a = which;
    } else if (which == 1) {
      fields.b = which;
    } else {
      fields.c = which;
    }
  }
}
