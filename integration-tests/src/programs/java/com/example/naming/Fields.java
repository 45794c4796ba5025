package com.example.naming;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** Shapes in which a field holds the atomic itself. */
final class Fields extends Owner {
  private static final AtomicLong STATIC = new AtomicLong();

  private final AtomicLong own = new AtomicLong();
  private final AtomicLong viaLocal = new AtomicLong();
  private final Number viaCast = new AtomicInteger();
  private final AtomicLong argument = new AtomicLong();
  private final AtomicLong otherArgument = new AtomicLong();
  private final AtomicLong threeFramesUp = new AtomicLong();
  private final AtomicLong leftOnLine = new AtomicLong();
  private final AtomicLong rightOnLine = new AtomicLong();
  private final Subclass ofSubclass = new Subclass();
  private final SelfUpdating self = new SelfUpdating();
  private final Owner owner = new Owner();

  @SuppressWarnings("serial")
  private static final class Subclass extends AtomicLong {}

  @SuppressWarnings("serial")
  private static final class SelfUpdating extends AtomicLong {
    void bump() {
      incrementAndGet();
    }
  }

  List<Runnable> shapes() {
    return List.of(
        this::direct, this::local, this::getters, this::arguments, this::twoOnALine, self::bump);
  }

  private void direct() {
    STATIC.incrementAndGet();
    own.incrementAndGet();
    inherited.incrementAndGet();
    owner.foreign.incrementAndGet();
    ofSubclass.incrementAndGet();
    ((AtomicInteger) viaCast).incrementAndGet();
  }

  private void local() {
    AtomicLong first = viaLocal;
    AtomicLong second = first;
    second.addAndGet(STATIC.hashCode() == 0 ? 2 : 1);
  }

  private void getters() {
    owner.counter().incrementAndGet();
    owner.outer().incrementAndGet();
    owner.lookUp("key").incrementAndGet();
    Owner.shared().incrementAndGet();
  }

  private void arguments() {
    add(1, argument);
    add(1, otherArgument);
    passOn(threeFramesUp, 1.0);
  }

  private void twoOnALine() {
    leftOnLine.addAndGet(rightOnLine.getAndIncrement());
  }

  private void passOn(AtomicLong counter, double amount) {
    passOnAgain((long) amount, counter);
  }

  private void passOnAgain(long amount, Object counter) {
    add(amount, (AtomicLong) counter);
  }

  private static void add(long amount, AtomicLong counter) {
    counter.addAndGet(amount);
  }
}
