package com.example.bench;

import com.example.threads.Team;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;

/**
 * Workers add without a break, while the main thread reads once a second as a monitoring system
 * does. The arguments are {@code atomic|long-adder THREADS SECONDS}.
 *
 * <p>It prints {@code nanosEach=}, the time of one thread's add in the seconds that follow a
 * warm-up.
 */
public final class Scraped {
  private static final int WARM_UP_SECONDS = 2;
  private static final int BATCH = 1 << 14;

  private static final AtomicLong ONE = new AtomicLong();
  private static final LongAdder ADDER = new LongAdder();

  private static volatile boolean measuring;
  private static volatile boolean over;

  private Scraped() {}

  public static void main(String[] args) throws InterruptedException {
    switch (args[0]) {
      case "atomic":
        run(Scraped::addToOne, ONE::get, args);
        break;
      case "long-adder":
        run(Scraped::addToAdder, ADDER::sum, args);
        break;
      default:
        throw new IllegalArgumentException("there is no kind of counter " + args[0]);
    }
  }

  private static void run(Runnable batch, LongSupplier read, String[] args)
      throws InterruptedException {
    long[] batches = new long[Integer.parseInt(args[1])];
    Team team = Team.start(batches.length, worker -> batches[worker] = repeat(batch));
    long seen = readFor(WARM_UP_SECONDS, read);
    long warm = System.nanoTime();
    measuring = true;
    seen += readFor(Integer.parseInt(args[2]), read);
    over = true;
    long end = System.nanoTime();
    team.join();
    double addsOfOneThread = LongStream.of(batches).average().orElseThrow() * BATCH;
    System.out.println("seen=" + seen);
    System.out.println("nanosEach=" + (double) (end - warm) / addsOfOneThread);
  }

  private static long repeat(Runnable batch) {
    long measured = 0;
    while (!over) {
      batch.run();
      measured += measuring ? 1 : 0;
    }
    return measured;
  }

  /** Each read comes in the middle of its period, so that what it sets off is measured too. */
  private static long readFor(int seconds, LongSupplier read) throws InterruptedException {
    long start = System.nanoTime();
    long second = TimeUnit.SECONDS.toNanos(1);
    long seen = 0;
    for (int i = 0; i < seconds; i++) {
      sleepUntil(start + i * second + second / 2);
      seen += read.getAsLong();
    }
    sleepUntil(start + seconds * second);
    return seen;
  }

  private static void sleepUntil(long nanoTime) throws InterruptedException {
    TimeUnit.NANOSECONDS.sleep(nanoTime - System.nanoTime());
  }

  private static void addToOne() {
    for (int i = 0; i < BATCH; i++) {
      ONE.incrementAndGet();
    }
  }

  private static void addToAdder() {
    for (int i = 0; i < BATCH; i++) {
      ADDER.increment();
    }
  }
}
