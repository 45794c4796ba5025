package com.example.striping;

import com.example.threads.Pause;
import com.example.threads.Repairs;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;

/** Adds whose result is returned and then dropped are exact, and whoever needs a result gets it. */
public final class Returned {
  private Returned() {}

  interface Counter<T> {
    T add(long delta);
  }

  interface Adder {
    long add(long delta);
  }

  static class Plain implements Adder {
    final AtomicLong count = new AtomicLong();

    @Override
    public long add(long delta) {
      return count.addAndGet(delta);
    }
  }

  /** Needs the result of its super call. */
  static final class Checking extends Plain {
    long last;

    @Override
    public long add(long delta) {
      last = super.add(delta);
      return last;
    }
  }

  static final class Inner {
    final AtomicInteger count = new AtomicInteger();

    int subtract(int delta) {
      return count.addAndGet(-delta);
    }
  }

  /** Reached through a bridge, and returns a box. */
  static final class Wrapper implements Counter<Long> {
    Inner inner = new Inner();

    private Inner inner() {
      return inner;
    }

    @Override
    public Long add(long delta) {
      return (long) inner().subtract((int) -delta);
    }
  }

  /** The shape that Scala gives an object: a static forwarder, a module, and an accessor. */
  static final class Statistics {
    static final Statistics INSTANCE = new Statistics();
    final AtomicLongArray counts = new AtomicLongArray(2);

    static long forward(int index, long delta) {
      return INSTANCE.add(index, delta);
    }

    AtomicLongArray counts() {
      return counts;
    }

    long add(int index, long delta) {
      return counts().addAndGet(index, delta);
    }
  }

  static final class Updated {
    static final AtomicLongFieldUpdater<Updated> COUNT =
        AtomicLongFieldUpdater.newUpdater(Updated.class, "count");
    volatile long count;

    long add(long delta) {
      return COUNT.addAndGet(this, delta);
    }
  }

  /** Whoever holds its monitor sees the count stand still. */
  static final class Locked {
    final AtomicLong count = new AtomicLong();

    synchronized long add(long delta) {
      return count.addAndGet(delta);
    }
  }

  public static void main(String[] args) throws InterruptedException {
    Plain plain = new Plain();
    Wrapper wrapper = new Wrapper();
    Updated updated = new Updated();
    Counter<Long> generic = wrapper;
    new Witness(
            delta -> {
              addTo(plain, delta);
              generic.add(delta);
              Statistics.forward(1, delta);
              updated.add(delta);
            })
        .read("a count behind an interface", plain.count::get)
        .read("the result of that method", () -> plain.add(0))
        .read("a count behind a wrapper", wrapper.inner.count::get)
        .read("an element behind a forwarder", () -> Statistics.INSTANCE.counts.get(1))
        .read("an updater field", () -> updated.count)
        .run(
            Repairs.of("Returned$Plain.count", "Returned$Inner.count", "Returned$Statistics.counts")
                .andUpdaters("Returned$Updated.count"));
    checkWhatShortcutsMustNotChange(plain, wrapper);
    checkAMonitorIsTaken();
    System.out.println("exact");
  }

  private static void addTo(Adder adder, long delta) {
    adder.add(delta);
  }

  /** The sites still have their shortcuts, and the counters their stripes. */
  private static void checkWhatShortcutsMustNotChange(Plain plain, Wrapper wrapper) {
    Checking checking = new Checking();
    for (int i = 1; i <= Check.BATCH; i++) {
      addTo(plain, 1);
      addTo(checking, 1);
      Check.equal("what an override got from its super call", i, checking.last);
    }
    Inner replaced = wrapper.inner;
    int before = replaced.count.get();
    wrapper.inner = new Inner();
    ((Counter<Long>) wrapper).add(5);
    Check.equal("the count that was replaced", before, replaced.count.get());
    Check.equal("its replacement", 5, wrapper.inner.count.get());
    try {
      Statistics.forward(-1, 1);
      throw new AssertionError("a bad index was accepted");
    } catch (IndexOutOfBoundsException expected) {
      Check.that(
          Arrays.toString(expected.getStackTrace()).contains("Statistics.forward"),
          "the trace lacks the real call");
    }
  }

  private static void checkAMonitorIsTaken() throws InterruptedException {
    Locked locked = new Locked();
    Check.watched(
        Repairs.of(),
        worker -> locked.add(1),
        () -> {
          synchronized (locked) {
            long seen = locked.count.get();
            Pause.spin(20_000);
            Check.equal("a count whose monitor is held", seen, locked.count.get());
          }
        });
  }
}
