package com.example.bench;

import com.example.threads.Team;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Is calm for so many milliseconds, and then has two threads fight over two fields for so many. A
 * third argument gives the steps of work between two writes. It prints its own counts of their
 * adds, compare-and-sets and failures.
 */
public final class LateFight {
  private static final AtomicLong ADDED = new AtomicLong();
  private static final AtomicLong SWAPPED = new AtomicLong();
  private static volatile boolean over;

  private LateFight() {}

  public static void main(String[] args) throws InterruptedException {
    CalmWork.workFor(Long.parseLong(args[0]));
    int steps = args.length > 2 ? Integer.parseInt(args[2]) : 0;
    long[] failures = new long[2];
    Team team = Team.start(2, worker -> failures[worker] = fight(steps));
    Thread.sleep(Long.parseLong(args[1]));
    over = true;
    team.join();
    CalmWork.workFor(300);
    System.out.println("adds=" + ADDED.get());
    System.out.println("attempts=" + (SWAPPED.get() + failures[0] + failures[1]));
    System.out.println("failures=" + (failures[0] + failures[1]));
  }

  private static long fight(int steps) {
    long failures = 0;
    long state = 1;
    while (!over && state != 0) {
      state = Work.steps(state, steps);
      ADDED.incrementAndGet();
      long seen = SWAPPED.get();
      state = Work.steps(state, steps);
      failures += SWAPPED.compareAndSet(seen, seen + 1) ? 0 : 1;
    }
    return failures;
  }
}
