package com.example.striping;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Methods that return an add's result, and read a field for it that another thread could change. A
 * shortcut must repeat those reads one for one.
 */
public final class Detours {
  private static final int CALLS = 20_000;

  private interface Policy {
    long hit(AtomicLong count);
  }

  private static final class Counting implements Policy {
    @Override
    public long hit(AtomicLong count) {
      return count.incrementAndGet();
    }
  }

  private static final class State {
    final Policy policy = new Counting();
    final AtomicLong count = new AtomicLong();
  }

  private final State fixed = new State();
  private volatile State changing = new State();
  private volatile Policy policy = new Counting();
  private volatile AtomicLong count = new AtomicLong();

  private Detours() {}

  /** The policy and the count must come from one and the same state. */
  private long once() {
    State state = changing;
    return state.policy.hit(state.count);
  }

  /** Whoever sets the policy before the count relies on this order. */
  private long countFirst() {
    AtomicLong counter = count;
    return policy.hit(counter);
  }

  private long policyFirst() {
    return policy.hit(count);
  }

  private long onceFromAFinalField() {
    State state = fixed;
    return state.policy.hit(state.count);
  }

  /** The argument is the method to call. It prints whether the adds ever went to stripes. */
  public static void main(String[] args) {
    Detours detours = new Detours();
    boolean lagged = false;
    for (int i = 1; i <= CALLS; i++) {
      lagged |= RawField.read(detours.call(args[0])) != i;
    }
    System.out.println("lagged=" + lagged);
  }

  private AtomicLong call(String method) {
    switch (method) {
      case "once":
        once();
        return changing.count;
      case "countFirst":
        countFirst();
        return count;
      case "policyFirst":
        policyFirst();
        return count;
      default:
        onceFromAFinalField();
        return fixed.count;
    }
  }
}
