package com.example.threads;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Repeats a step on two threads until they have really run side by side for long enough, so that no
 * test depends on the scheduler. CPU time beyond the time on the clock is the proof.
 *
 * <p>A race that stops gaining such time ends the program with exit code 1 and a thread dump, since
 * that is what a deadlock looks like. So a test that needs a race starts with {@code
 * Cores.assumeTwo()}.
 *
 * <p>With {@code -Dsteps=N} each worker makes exactly so many steps instead, whether or not the two
 * overlap. Under {@code sample=1} the counts of such a run are the same on every machine.
 */
public final class Race {
  /** How long a race may gain nothing. {@code -Dpatience=SECONDS} sets it. */
  private static final long PATIENCE_SECONDS = Long.getLong("patience", 30);

  /** For how long the workers may run side by side before a missing repair counts as a fault. */
  private static final long GOAL_MILLIS = 20_000;

  private static final int FIXED_STEPS = Integer.getInteger("steps", 0);
  private static final long GOAL_STEP_MILLIS = 25;
  private static final long LOOK_EVERY_MILLIS = 10;

  private volatile boolean over;

  /** What a race waits for before its time begins to count. */
  public interface Goal {
    /** The fields that are yet to be repaired. */
    List<String> missing() throws IOException;
  }

  private Race() {}

  /** Returns the number of steps that the two workers made in all. */
  public static long run(long parallelMillis, Team.Job step) throws InterruptedException {
    return run(List::of, parallelMillis, step);
  }

  /**
   * Races until the goal is met, and then for so long. Missing it ends the program with exit code
   * 1.
   */
  public static long run(Goal goal, long parallelMillis, Team.Job step)
      throws InterruptedException {
    if (FIXED_STEPS > 0) {
      return runFixedSteps(step);
    }
    Race race = new Race();
    long[] steps = new long[2];
    Team team = Team.start(2, worker -> steps[worker] = race.repeat(step, worker));
    awaitGoal(team, goal);
    awaitParallel(team, TimeUnit.MILLISECONDS.toNanos(parallelMillis));
    race.over = true;
    team.join();
    return steps[0] + steps[1];
  }

  private static long runFixedSteps(Team.Job step) throws InterruptedException {
    Team.start(
            2,
            worker -> {
              for (int i = 0; i < FIXED_STEPS; i++) {
                step.run(worker);
              }
            })
        .join();
    return 2L * FIXED_STEPS;
  }

  private long repeat(Team.Job step, int worker) throws Exception {
    long steps = 0;
    while (!over) {
      step.run(worker);
      steps++;
    }
    return steps;
  }

  private static void awaitGoal(Team team, Goal goal) throws InterruptedException {
    try {
      long raced = 0;
      for (List<String> missing = goal.missing(); !missing.isEmpty(); missing = goal.missing()) {
        if (raced >= GOAL_MILLIS) {
          System.err.println("not repaired after " + raced + " ms side by side: " + missing);
          System.exit(1);
        }
        awaitParallel(team, TimeUnit.MILLISECONDS.toNanos(GOAL_STEP_MILLIS));
        raced += GOAL_STEP_MILLIS;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void awaitParallel(Team team, long wantedNanos) throws InterruptedException {
    long lastGain = System.nanoTime();
    long parallel = 0;
    while (parallel < wantedNanos) {
      long gain = parallelNanosOfOneLook(team);
      if (gain > 0) {
        parallel += gain;
        lastGain = System.nanoTime();
      } else if (System.nanoTime() - lastGain > TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS)) {
        giveUp();
      }
    }
  }

  /** The clock is read first and last, so a delay of this thread can only lower the result. */
  private static long parallelNanosOfOneLook(Team team) throws InterruptedException {
    long start = System.nanoTime();
    long cpuBefore = team.cpuNanos();
    Thread.sleep(LOOK_EVERY_MILLIS);
    long cpu = team.cpuNanos() - cpuBefore;
    return cpu - (System.nanoTime() - start);
  }

  /** Halts and does not exit, because a shutdown hook could wait for whatever the workers do. */
  private static void giveUp() {
    System.err.println(
        "the two workers have not run side by side for "
            + PATIENCE_SECONDS
            + " s: one of them hangs, or the machine has no second core to spare");
    for (ThreadInfo thread : ManagementFactory.getThreadMXBean().dumpAllThreads(true, true)) {
      System.err.print(thread);
    }
    Runtime.getRuntime().halt(1);
  }
}
