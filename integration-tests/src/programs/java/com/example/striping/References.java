package com.example.striping;

import com.example.threads.Repairs;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.BiConsumer;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;

/**
 * Method references that drop an add's result are exact, and one that returns it gets the right
 * one.
 */
@SuppressWarnings("serial")
final class References {
  private final AtomicLong bound = new AtomicLong();
  private final AtomicLong unbound = new AtomicLong();
  private final Heir heir = new Heir();
  private final AtomicLongArray array = new AtomicLongArray(1);

  private final LongConsumer addBound = bound::addAndGet;
  private final BiConsumer<AtomicLong, Long> addUnbound = AtomicLong::getAndAdd;

  private final BiConsumer<Integer, Long> addToArray = array::addAndGet;
  private final LongUnaryOperator addAndReturn = bound::addAndGet;

  private static final class Subclass extends AtomicLong {}

  /** Naming cannot tell two references to one method apart if they are made in one class. */
  private static final class Heir {
    final Subclass inherited = new Subclass();
    final LongConsumer add = inherited::addAndGet;
  }

  void check() throws InterruptedException {
    new Witness(this::add)
        .read("a reference that returns the result", () -> addAndReturn.applyAsLong(0))
        .read("the target of an unbound reference", unbound::get)
        .read("a subclass", heir.inherited::get)
        .read("an element", () -> array.get(0))
        .run(
            Repairs.of(
                "References.bound",
                "References.unbound",
                "References$Heir.inherited",
                "References.array"));
  }

  private void add(long delta) {
    addBound.accept(delta);
    addUnbound.accept(unbound, delta);
    heir.add.accept(delta);
    addToArray.accept(0, delta);
  }
}
