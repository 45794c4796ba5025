package com.example.striping;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.function.Consumer;

/** Prints what each shape of dropped add throws at a null or a bad index, after it has worked. */
@SuppressWarnings("NullAway") // Passing null is the point.
public final class NullMessages {
  private static AtomicLongFieldUpdater<NullMessages> wideUpdater =
      AtomicLongFieldUpdater.newUpdater(NullMessages.class, "wideField");
  private static AtomicIntegerFieldUpdater<NullMessages> narrowUpdater =
      AtomicIntegerFieldUpdater.newUpdater(NullMessages.class, "narrowField");

  volatile long wideField;
  volatile int narrowField;
  private AtomicLong wide = new AtomicLong();
  private AtomicInteger narrow = new AtomicInteger();
  private final AtomicLong[] array = {new AtomicLong()};

  private AtomicLongArray buckets = new AtomicLongArray(1);
  private final Consumer<AtomicLong> byReference = AtomicLong::incrementAndGet;

  private final AtomicIntegerArray slots = new AtomicIntegerArray(1);
  private Subclass subclass = new Subclass();
  private int step;

  @SuppressWarnings("serial")
  private static final class Subclass extends AtomicLong {}

  private NullMessages() {}

  public static void main(String[] args) {
    NullMessages nulls = new NullMessages();
    for (int pass = 0; pass < 2; pass++) {
      for (int shape = 0; shape < 15; shape++) {
        try {
          nulls.add(shape, 2.5, nulls.wide);
        } catch (NullPointerException | IndexOutOfBoundsException e) {
          System.out.println(e + " at " + Arrays.toString(e.getStackTrace()));
        }
      }
      System.out.println(
          nulls.wide + " " + nulls.narrow + " " + nulls.wideField + " " + nulls.narrowField);
      nulls.clear();
    }
  }

  private void clear() {
    wide = null;
    narrow = null;
    array[0] = null;
    buckets = null;
    wideUpdater = null;
    narrowUpdater = null;
    subclass = null;
    step = 1;
  }

  private AtomicLong getter() {
    return wide;
  }

  /** The unused double gives the frames of these branches a wide local variable. */
  private void add(int shape, double unused, AtomicLong local) {
    switch (shape) {
      case 0:
        wide.incrementAndGet();
        break;
      case 1:
        wide.addAndGet(unused > 1 ? 5 : 6);
        break;
      case 2:
        narrow.getAndAdd(7);
        break;
      case 3:
        local.getAndDecrement();
        break;
      case 4:
        array[0].getAndAdd(3);
        break;
      case 5:
        getter().incrementAndGet();
        break;
      case 6:
        wideUpdater.addAndGet(this, 11);
        break;
      case 7:
        narrowUpdater.addAndGet(this, 13);
        break;
      case 8:
        buckets.addAndGet(0, 17);
        break;
      case 9:
        buckets.incrementAndGet(0);
        break;
      case 10:
        byReference.accept(wide);
        break;
      case 11:
        subclass.incrementAndGet();
        break;
      case 12:
        slots.incrementAndGet(step);
        break;
      case 13:
        slots.addAndGet(-step, 19);
        break;
      default:
        narrowUpdater.incrementAndGet(this);
    }
  }
}
