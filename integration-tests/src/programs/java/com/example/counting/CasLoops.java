package com.example.counting;

import com.example.threads.Pause;
import com.example.threads.Race;
import com.example.threads.Team;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;

/**
 * Races three kinds of compare-and-set loop and a plain add, and prints what each one counted. The
 * arguments are the milliseconds of each race, and the nanoseconds between a read and its write.
 */
public final class CasLoops {
  private static final AtomicIntegerFieldUpdater<CasLoops> UPDATED =
      AtomicIntegerFieldUpdater.newUpdater(CasLoops.class, "updated");

  /** Array entries from one worker's count to the next, which keeps them on separate lines. */
  private static final int SPACING = 32;

  private final AtomicLong handWritten = new AtomicLong();
  private final AtomicLong functional = new AtomicLong();
  private final AtomicLong plain = new AtomicLong();
  private volatile int updated;

  private final long[] attempts = new long[3 * SPACING];
  private final long millis;
  private final long windowNanos;

  private CasLoops(long millis, long windowNanos) {
    this.millis = millis;
    this.windowNanos = windowNanos;
  }

  public static void main(String[] args) throws InterruptedException {
    CasLoops loops = new CasLoops(Long.parseLong(args[0]), Long.parseLong(args[1]));
    loops.race("handWritten", loops::loopByHand);
    loops.race("functional", loops::loopInTheJdk);
    loops.race("updated", loops::loopOnAnUpdater);
    System.out.println("plain=" + Race.run(loops.millis, worker -> loops.add()));
  }

  private void race(String field, Team.Job increment) throws InterruptedException {
    Arrays.fill(attempts, 0);
    long successes = Race.run(millis, increment);
    long all = LongStream.of(attempts).sum();
    System.out.println(field + ".attempts=" + all);
    System.out.println(field + ".failures=" + (all - successes));
  }

  private void loopByHand(int worker) {
    long seen;
    do {
      seen = handWritten.get();
    } while (!handWritten.compareAndSet(seen, next(seen, worker)));
  }

  private void loopInTheJdk(int worker) {
    functional.updateAndGet(seen -> next(seen, worker));
  }

  private void loopOnAnUpdater(int worker) {
    int seen;
    do {
      seen = updated;
    } while (!UPDATED.compareAndSet(this, seen, (int) next(seen, worker)));
  }

  private void add() {
    plain.incrementAndGet();
  }

  private long next(long seen, int worker) {
    attempts[(worker + 1) * SPACING]++;
    if (windowNanos > 0) {
      Pause.spin(windowNanos);
    }
    return seen + 1;
  }
}
