package com.example.naming;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/** Shapes that invite a wrong name. No field called a decoy is ever written. */
final class Traps {
  private final AtomicLong decoy = new AtomicLong();
  private final AtomicLong chosen = new AtomicLong();
  private final AtomicLong reassigned = new AtomicLong();
  private final AtomicLong referenced = new AtomicLong();
  private final AtomicLong swapped = new AtomicLong();
  private final AtomicLong fallback = new AtomicLong();
  private final Map<String, AtomicLong> decoyMap = new HashMap<>();
  private final LongSupplier next = referenced::incrementAndGet;
  private final Source source = new Overriding();
  private final boolean never = Boolean.getBoolean("never");

  static class Source {
    private final AtomicLong decoy = new AtomicLong();

    AtomicLong counter() {
      return decoy;
    }
  }

  static final class Overriding extends Source {
    private final AtomicLong real = new AtomicLong();

    @Override
    AtomicLong counter() {
      return real;
    }
  }

  List<Runnable> shapes() {
    return List.of(
        this::eitherOfTwo,
        this::reassignedLocal,
        this::methodReference,
        this::overriddenGetter,
        this::reassignedArgument,
        this::missingKey,
        this::inNoField,
        this::fromAFactory,
        this::copied);
  }

  private void eitherOfTwo() {
    (never ? decoy : chosen).incrementAndGet();
  }

  private void reassignedLocal() {
    AtomicLong counter = decoy;
    if (!never) {
      counter = reassigned;
    }
    counter.incrementAndGet();
  }

  /**
   * The add that runs has a hidden frame, and shares its line and callee with one that does not.
   */
  private void methodReference() {
    if (next.getAsLong() < 0 && decoy.incrementAndGet() > 0) {
      throw new AssertionError();
    }
  }

  private void overriddenGetter() {
    source.counter().incrementAndGet();
  }

  private void reassignedArgument() {
    swapAndAdd(decoy);
  }

  private void swapAndAdd(AtomicLong counter) {
    if (!never) {
      counter = swapped;
    }
    counter.incrementAndGet();
  }

  private void missingKey() {
    decoyMap.getOrDefault("key", fallback).incrementAndGet();
  }

  @SuppressWarnings("UnnecessaryAsync") // An atomic that never escapes is the point.
  private void inNoField() {
    AtomicLong local = new AtomicLong();
    local.set(1);
  }

  private void fromAFactory() {
    create().set(1);
  }

  private void copied() {
    copyOf(decoy).set(1);
  }

  private static AtomicLong create() {
    return new AtomicLong();
  }

  private static AtomicLong copyOf(AtomicLong original) {
    return new AtomicLong(original.hashCode());
  }
}
