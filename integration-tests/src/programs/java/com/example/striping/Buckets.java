package com.example.striping;

import com.example.threads.Repairs;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;

/** Every view of an atomic array is exact, and an add never lands in a neighbouring element. */
final class Buckets {
  private final AtomicLongArray wide = new AtomicLongArray(3);
  private final AtomicIntegerArray narrow = new AtomicIntegerArray(3);

  void check() throws InterruptedException {
    new Witness(this::add)
        .read("a long element", () -> wide.get(1))
        .read("its neighbour, which counts down", () -> -wide.getAcquire(2))
        .read("an int element", () -> narrow.get(2))
        .read("an add whose result is used", () -> wide.addAndGet(1, 0))
        .read("the text", () -> Long.parseLong(wide.toString().split(", ", -1)[1]))
        .read(
            "a serialized array",
            () -> Check.serializedCopy(narrow, AtomicIntegerArray.class).get(2))
        .probe(this::drain)
        .probe(this::missTheEnds)
        .run(Repairs.of("Buckets.wide", "Buckets.narrow"));
    Check.equal("the elements that nobody adds to", 0, wide.get(0) | narrow.get(0) | narrow.get(1));
  }

  private void add(long delta) {
    wide.addAndGet(1, delta);
    wide.getAndAdd(2, -delta);
    narrow.addAndGet(2, (int) delta);
    if (delta == 1) {
      narrow.incrementAndGet(1);
      narrow.getAndDecrement(1);
    }
  }

  private long drain(long value) {
    Check.equal("a swapped element", value, wide.getAndSet(1, 0));
    Check.that(wide.compareAndSet(2, -value, 0), "compareAndSet missed an add");
    narrow.set(2, 0);
    return 0;
  }

  private long missTheEnds(long value) {
    for (int index : new int[] {-1, 3}) {
      try {
        wide.incrementAndGet(index);
        throw new AssertionError("index " + index + " was accepted");
      } catch (IndexOutOfBoundsException expected) {
        // As with no agent.
      }
    }
    return value;
  }
}
