package com.example.safety;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Adds and reads at every depth near the end of the stack, so that each call inside the agent is at
 * some time the one that overflows. An add that throws must not have counted, and any other must.
 */
public final class Overflow implements Runnable {
  private static final int ROUNDS = 12;
  private static final int LEVELS = 400;
  private static final long STACK_BYTES = 256 << 10;

  private final AtomicLong count = new AtomicLong();
  private long expected;
  private long overflows;
  private long wrongReads;

  private Overflow() {}

  public static void main(String[] args) throws InterruptedException {
    Overflow overflow = new Overflow();
    // Linking needs more stack than any call, and a class that fails to initialise stays broken.
    overflow.addAndRead();
    for (int round = 0; round < ROUNDS; round++) {
      Thread diver = new Thread(null, overflow, "diver", STACK_BYTES);
      diver.start();
      diver.join();
      // Would wait for ever for a lock that was left held.
      for (int i = 0; i < 10_000; i++) {
        overflow.count.incrementAndGet();
        overflow.expected++;
      }
    }
    System.out.println("lost=" + (overflow.expected - overflow.count.get()));
    System.out.println("wrongReads=" + overflow.wrongReads);
    System.out.println("overflowed=" + (overflow.overflows > 0));
  }

  @Override
  public void run() {
    dive();
  }

  /** Returns how far this frame is from the end of the stack. */
  @SuppressWarnings("InfiniteRecursion")
  private int dive() {
    int level;
    try {
      level = dive() + 1;
    } catch (StackOverflowError bottom) {
      level = 0;
    }
    try {
      if (level < LEVELS) {
        addAndRead();
      }
    } catch (StackOverflowError tooDeep) {
      overflows++;
    }
    return level;
  }

  private void addAndRead() {
    count.incrementAndGet();
    expected++;
    wrongReads += count.get() == expected ? 0 : 1;
  }
}
