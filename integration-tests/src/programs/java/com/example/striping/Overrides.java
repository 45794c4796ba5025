package com.example.striping;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.ObjLongConsumer;

/** A subclass sees each call of an add that it overrides, and its {@code super} call stays one. */
@SuppressWarnings("serial")
public final class Overrides {
  private static final int ADDS = 5000;

  private final Totalling totalling = new Totalling();
  private final Rereading rereading = new Rereading();
  private final Inheriting inheriting = new Inheriting();
  private final CallingSuper callingSuper = new CallingSuper();

  private static final class Totalling extends AtomicLongArray {
    long total;

    Totalling() {
      super(1);
    }

    @Override
    public long addAndGet(int index, long delta) {
      total += delta;
      return super.addAndGet(index, delta);
    }
  }

  private static final class Rereading extends AtomicLongArray {
    Rereading() {
      super(1);
    }

    @Override
    public long addAndGet(int index, long delta) {
      super.addAndGet(index, delta);
      return get(index);
    }
  }

  private static final class Inheriting extends AtomicLongArray {
    Inheriting() {
      super(1);
    }
  }

  private static final class CallingSuper extends AtomicLong {
    void hit() {
      super.incrementAndGet();
    }
  }

  private Overrides() {}

  public static void main(String[] args) {
    new Overrides().run();
    System.out.println("exact");
  }

  private void run() {
    ObjLongConsumer<Integer> reference = totalling::addAndGet;
    for (int i = 0; i < ADDS; i++) {
      totalling.incrementAndGet(0);
      totalling.addAndGet(0, 1);
      reference.accept(0, 1);
      forward(totalling);
      rereading.addAndGet(0, 1);
      inheriting.addAndGet(0, 1);
      callingSuper.hit();
    }
    Check.equal("what the override saw", 3 * ADDS, totalling.total);
    Check.equal("its element", 4 * ADDS, totalling.get(0));
    for (long count : List.of(rereading.get(0), inheriting.get(0), callingSuper.get())) {
      Check.equal("a count", ADDS, count);
    }
  }

  private static long forward(AtomicLongArray array) {
    return array.addAndGet(0, 1);
  }
}
