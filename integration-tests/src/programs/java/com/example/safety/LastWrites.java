package com.example.safety;

import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Writes volatile fields at the very end of the stack, where any call would overflow it, and amid
 * other operands. It prints what it finds, and the message about a null.
 */
public final class LastWrites {
  private static final int DIVES = 20;

  private static volatile long deepest;
  private volatile int caughtAt;
  private volatile @Nullable String name;
  private @Nullable LastWrites absent;
  private int depth;

  private LastWrites() {}

  @SuppressWarnings("NullAway") // The null is the point.
  public static void main(String[] args) {
    LastWrites writes = new LastWrites();
    int lost = 0;
    for (int i = 0; i < DIVES; i++) {
      writes.dive(1);
      lost += writes.caughtAt == writes.depth && deepest == writes.depth ? 0 : 1;
    }
    System.out.println("lost=" + lost);
    System.out.println("amid=" + writes.amidOperands(2.5));
    try {
      writes.absent.caughtAt = 1;
    } catch (NullPointerException expected) {
      System.out.println("null=" + expected.getMessage());
    }
  }

  @SuppressWarnings("InfiniteRecursion") // It ends with the stack.
  private void dive(int level) {
    depth = level;
    try {
      dive(level + 1);
    } catch (StackOverflowError bottom) {
      caughtAt = level;
      deepest = level;
    }
  }

  /** The second write comes while an object that is not yet constructed is on the stack. */
  @SuppressWarnings("NonAtomicVolatileUpdate")
  private synchronized String amidOperands(double factor) {
    deepest = 4;
    caughtAt = 7;
    name = "written";
    double product = factor * deepest++;
    Object made = new AtomicInteger(caughtAt++);
    return product + name + made + caughtAt;
  }
}
