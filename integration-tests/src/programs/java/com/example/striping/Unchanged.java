package com.example.striping;

import com.example.threads.Race;
import com.example.threads.Repairs;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;

/**
 * Writes that change nothing may be skipped, and every other write must land. The arguments are the
 * fields whose repair it waits for.
 */
public final class Unchanged {
  private static final AtomicLongFieldUpdater<Unchanged> UPDATED =
      AtomicLongFieldUpdater.newUpdater(Unchanged.class, "updated");
  private static volatile String shared = "";

  private final AtomicLong clock = new AtomicLong();
  private final AtomicBoolean flag = new AtomicBoolean();
  private final AtomicReference<String> name = new AtomicReference<>("");
  private final AtomicInteger largest = new AtomicInteger();
  private final AtomicLong smallest = new AtomicLong();
  private final AtomicLongArray peaks = new AtomicLongArray(2);
  private volatile long updated;
  private volatile double level;

  private Unchanged() {}

  public static void main(String[] args) throws InterruptedException {
    Unchanged words = new Unchanged();
    String[] awaited = Stream.of(args).map(field -> "Unchanged." + field).toArray(String[]::new);
    Race.run(Repairs.of(awaited), Check.MILLIS, worker -> words.writeTheSame());
    words.writeOthers();
    System.out.println("exact");
  }

  private void writeTheSame() {
    clock.set(7);
    flag.set(true);
    name.set("same");
    Check.equal("an unchanged maximum", 9, largest.accumulateAndGet(9, Math::max));
    long old;
    do {
      old = smallest.get();
    } while (!smallest.compareAndSet(old, Math.min(old, -3)));
    peaks.updateAndGet(1, peak -> Math.max(peak, 4));
    UPDATED.set(this, 2);
    setLevel(0.0);
    share("same");
  }

  private void setLevel(double next) {
    level = next;
  }

  private static void share(String next) {
    shared = next;
  }

  /** The words are still being skipped. */
  @SuppressWarnings("ReferenceEquality")
  private void writeOthers() {
    clock.set(8);
    Check.equal("a clock that moved on", 8, clock.get());
    Check.that(!clock.compareAndSet(7, 7), "a compare-and-set succeeded on another value");
    flag.set(false);
    Check.that(!flag.get(), "a flag was not cleared");
    String equal = String.valueOf("same".toCharArray());
    name.set(equal);
    share(equal);
    Check.that(name.get() == equal && shared == equal, "an equal object was taken for the same");
    int[] calls = {0};
    Check.equal("a larger maximum", 10, largest.updateAndGet(old -> old + ++calls[0]));
    largest.updateAndGet(old -> Math.max(old, ++calls[0]));
    Check.equal("the calls of the function", 2, calls[0]);
    peaks.set(0, 4);
    Check.equal("another element", 4, peaks.get(0));
    UPDATED.set(this, 3);
    Check.equal("an updater field", 3, updated);
    setLevel(-0.0);
    Check.equal("the bits of minus zero", Long.MIN_VALUE, Double.doubleToRawLongBits(level));
  }
}
