package com.example.bench;

import com.example.striping.RawField;
import com.example.threads.Slices;
import com.example.threads.Team;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;

/** Tight loops, served as {@link Slices}. Each is a method, so that each is compiled alone. */
public final class Loops {
  private static final AtomicLong[] COUNTERS =
      Stream.generate(AtomicLong::new).limit(8).toArray(AtomicLong[]::new);

  private static final LongAdder ADDER = new LongAdder();

  private static final AtomicLong[] MANY =
      Stream.generate(AtomicLong::new).limit(2048).toArray(AtomicLong[]::new);
  private static volatile long sink;
  private static volatile Object[] escaped = {};

  private Loops() {}

  public static void main(String[] args) throws Exception {
    Slices.serve(Loops::job);
    System.out.println("sink=" + (sink + escaped.length));
  }

  private static Team.Job job(String name, int count) {
    if (name.startsWith("read-every-")) {
      int period = Integer.parseInt(name.substring("read-every-".length()));
      return worker -> addAndRead(COUNTERS[1], count, period - 1);
    }
    if (name.startsWith("counters-")) {
      int counters = Integer.parseInt(name.substring("counters-".length()));
      return worker -> addToMany(counters, count);
    }
    switch (name) {
      case "add":
        return worker -> add(COUNTERS[0], count);
      case "long-adder":
        return worker -> addToAdder(count);
      case "private-add":
        return worker -> addPrivately(COUNTERS[2], count);
      case "private-read":
        return worker -> read(COUNTERS[3], count);
      case "short-lived":
        return worker -> allocate(count);
      case "four-counters":
        return worker -> addToFour(count);
      case "count-striped":
        return worker -> printStripedOfFour();
      default:
        return worker -> Shapes.run(name, count);
    }
  }

  private static void add(AtomicLong counter, int count) {
    for (int i = 0; i < count; i++) {
      counter.incrementAndGet();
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

  private static void addToAdder(int count) {
    for (int i = 0; i < count; i++) {
      ADDER.increment();
    }
  }

  private static void addAndRead(AtomicLong counter, int count, int mask) {
    long seen = 0;
    for (int i = 0; i < count; i++) {
      counter.incrementAndGet();
      if ((i & mask) == 0) {
        seen += counter.get();
      }
    }
    sink = seen;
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

  private static void printStripedOfFour() {
    int striped = 0;
    for (int i = 0; i < 4; i++) {
      striped += RawField.lags(COUNTERS[4 + i], counter -> counter.incrementAndGet()) ? 1 : 0;
    }
    System.out.println("striped=" + striped);
  }

  private static void addToFour(int count) {
    for (int i = 0; i < count; i++) {
      COUNTERS[4 + (i & 3)].incrementAndGet();
    }
  }
}
