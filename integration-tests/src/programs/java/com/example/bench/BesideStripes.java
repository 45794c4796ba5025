package com.example.bench;

import com.example.striping.RawField;
import com.example.threads.Slices;
import com.example.threads.Team;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/**
 * BesideStripes over atomics that are never striped, and one that gets other counters striped
 * meanwhile. They are served as {@link Slices}.
 */
public final class BesideStripes {
  private static final AtomicLong[] COUNTERS =
      Stream.generate(AtomicLong::new).limit(2).toArray(AtomicLong[]::new);

  private static final AtomicLong[] MANY =
      Stream.generate(AtomicLong::new).limit(2048).toArray(AtomicLong[]::new);
  private static final AtomicLong[] LOCKED =
      Stream.generate(AtomicLong::new).limit(64).toArray(AtomicLong[]::new);
  private static volatile long sink;
  private static volatile Object[] escaped = {};

  private BesideStripes() {}

  public static void main(String[] args) throws Exception {
    Slices.serve(BesideStripes::job);
    System.out.println("sink=" + (sink + escaped.length));
  }

  private static Team.Job job(String name, int count) {
    if (name.startsWith("counters-")) {
      int counters = Integer.parseInt(name.substring("counters-".length()));
      return worker -> addToMany(counters, count);
    }
    switch (name) {
      case "private-add":
        return worker -> addPrivately(COUNTERS[0], count);
      case "private-read":
        return worker -> read(COUNTERS[1], count);
      case "short-lived":
        return worker -> allocate(count);
      case "locked":
        return worker -> addUnderMonitor(1, count);
      case "locked-in-turn":
        return worker -> addUnderMonitor(LOCKED.length, count);
      case "count-striped":
        return worker -> printStriped(count);
      default:
        throw new IllegalArgumentException("there is no loop " + name);
    }
  }

  private static void addToMany(int counters, int count) {
    for (int done = 0; done < count; done += counters) {
      for (int i = 0; i < counters; i++) {
        MANY[i].incrementAndGet();
      }
    }
  }

  private static void addPrivately(AtomicLong counter, int count) {
    for (int i = 0; i < count; i++) {
      counter.getAndIncrement();
    }
  }

  private static void read(AtomicLong counter, int count) {
    long seen = 0;
    for (int i = 0; i < count; i++) {
      seen += counter.get();
    }
    sink = seen;
  }

  /**
   * The objects escape, so they are allocated with no agent too. Their array is new each time: once
   * it is old, which happens sooner in one JVM than in another, G1 fences every store into it.
   */
  private static void allocate(int count) {
    Object[] kept = new Object[1024];
    escaped = kept;
    for (int i = 0; i < count; i++) {
      AtomicLong counter = new AtomicLong();
      kept[i & (kept.length - 1)] = counter;
      counter.incrementAndGet();
    }
  }

  /** As wait and notify code does. */
  private static void addUnderMonitor(int counters, int count) {
    long seen = 0;
    for (int i = 0; i < count; i++) {
      AtomicLong counter = LOCKED[i & (counters - 1)];
      synchronized (counter) {
        counter.incrementAndGet();
        seen += counter.get();
        counter.notifyAll();
      }
    }
    sink = seen;
  }

  private static void printStriped(int counters) {
    int striped = 0;
    for (int i = 0; i < counters; i++) {
      striped += RawField.lags(MANY[i], counter -> counter.incrementAndGet()) ? 1 : 0;
    }
    System.out.println("striped=" + striped);
  }
}
