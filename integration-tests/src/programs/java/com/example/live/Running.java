package com.example.live;

import com.example.threads.Team;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Two threads enter one loop and stay in it until the input ends; then the totals must be exact.
 * Each line of input is answered with what the JVM looks like from inside. With the argument {@code
 * calm} the loop sleeps between adds.
 */
public final class Running {
  private static final AtomicLong IN_LOOP = new AtomicLong();
  private static final AtomicLong IN_CALL = new AtomicLong();

  private static volatile boolean over;

  private Running() {}

  public static void main(String[] args) throws Exception {
    long[] steps = new long[2];
    Team team = Team.start(2, worker -> steps[worker] = loop(args.length > 0));
    System.out.println("ready");
    BufferedReader input =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    while (input.readLine() != null) {
      System.gc();
      System.out.println("code=" + offsetInJdk());
      System.out.println("threads=" + ManagementFactory.getThreadMXBean().getThreadCount());
      System.out.println(
          "heap=" + ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
    }
    over = true;
    team.join();
    long total = steps[0] + steps[1];
    System.out.println("exact=" + (IN_LOOP.get() == total && IN_CALL.get() == total));
  }

  private static long loop(boolean calm) throws InterruptedException {
    long steps = 0;
    for (; !over; steps++) {
      IN_LOOP.incrementAndGet();
      add(IN_CALL);
      if (calm) {
        Thread.sleep(1);
      }
    }
    return steps;
  }

  private static void add(AtomicLong counter) {
    counter.incrementAndGet();
  }

  /** Advice at the start of a JDK method moves its instructions. */
  private static long offsetInJdk() {
    return new AtomicLong()
        .updateAndGet(
            value ->
                StackWalker.getInstance()
                    .walk(frames -> frames.skip(1).findFirst())
                    .orElseThrow()
                    .getByteCodeIndex());
  }
}
