package com.example.naming;

import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;

/** Shapes in which the updater, and not the code around it, knows the field. */
final class Updaters {
  private static final AtomicLongFieldUpdater<Base> BY_STATIC =
      AtomicLongFieldUpdater.newUpdater(Base.class, "byStatic");

  private final AtomicIntegerFieldUpdater<Base> perInstance =
      AtomicIntegerFieldUpdater.newUpdater(Base.class, "byInstance");
  private final List<AtomicLongFieldUpdater<Base>> several =
      List.of(
          AtomicLongFieldUpdater.newUpdater(Base.class, "first"),
          AtomicLongFieldUpdater.newUpdater(Base.class, "second"));
  private final Base target = new Derived();

  static class Base {
    volatile long byStatic;
    volatile int byInstance;
    volatile long first;
    volatile long second;
  }

  static final class Derived extends Base {}

  List<Runnable> shapes() {
    return List.of(this::direct, this::twoFieldsAtOneSite);
  }

  private void direct() {
    BY_STATIC.incrementAndGet(target);
    perInstance.incrementAndGet(target);
  }

  private void twoFieldsAtOneSite() {
    for (AtomicLongFieldUpdater<Base> updater : several) {
      updater.incrementAndGet(target);
    }
  }
}
