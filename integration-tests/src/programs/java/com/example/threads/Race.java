package com.example.threads;

import java.util.concurrent.TimeUnit;

/**
 * Repeats a step on two threads until they have really run side by side for long enough, so that no
 * test depends on the scheduler. CPU time beyond the time on the clock is the proof.
 */
public final class Race {
  /** The exit code of a program that never got two cores. */
  public static final int NO_SECOND_CORE = 77;

  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(20);
  private static final long LOOK_EVERY_MILLIS = 10;

  private volatile boolean over;

  private Race() {}

  /** Returns the number of steps that the two workers made in all. */
  public static long run(long parallelMillis, Team.Job step) throws InterruptedException {
    Race race = new Race();
    long[] steps = new long[2];
    Team team = Team.start(2, worker -> steps[worker] = race.repeat(step, worker));
    awaitParallel(team, TimeUnit.MILLISECONDS.toNanos(parallelMillis));
    race.over = true;
    team.join();
    return steps[0] + steps[1];
  }

  private long repeat(Team.Job step, int worker) throws Exception {
    long steps = 0;
    while (!over) {
      step.run(worker);
      steps++;
    }
    return steps;
  }

  private static void awaitParallel(Team team, long wantedNanos) throws InterruptedException {
    long start = System.nanoTime();
    long lastSurplus = team.cpuNanos();
    long parallel = 0;
    while (parallel < wantedNanos) {
      Thread.sleep(LOOK_EVERY_MILLIS);
      long elapsed = System.nanoTime() - start;
      long surplus = team.cpuNanos() - elapsed;
      parallel += Math.max(0, surplus - lastSurplus);
      lastSurplus = surplus;
      if (elapsed > PATIENCE_NANOS + wantedNanos) {
        System.err.println("the two workers hardly ever ran at the same time");
        System.exit(NO_SECOND_CORE);
      }
    }
  }
}
