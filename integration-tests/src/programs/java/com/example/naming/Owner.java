package com.example.naming;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;

/** Holds atomics that other classes write. */
class Owner {
  private static final AtomicLong BEHIND_STATIC_GETTER = new AtomicLong();

  final AtomicLong foreign = new AtomicLong();
  final AtomicLong inherited = new AtomicLong();
  private final AtomicLong behindGetter = new AtomicLong();
  private final AtomicLong behindTwoGetters = new AtomicLong();
  private final Map<String, AtomicLong> behindLookup = Map.of("key", new AtomicLong());

  static AtomicLong shared() {
    return BEHIND_STATIC_GETTER;
  }

  AtomicLong counter() {
    return behindGetter;
  }

  AtomicLong outer() {
    return inner();
  }

  AtomicLong lookUp(String key) {
    return Objects.requireNonNull(behindLookup.get(key));
  }

  private AtomicLong inner() {
    return behindTwoGetters;
  }
}
