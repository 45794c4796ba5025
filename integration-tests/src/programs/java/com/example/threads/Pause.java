package com.example.threads;

/** Stands for the work that a thread does between two operations. */
public final class Pause {
  private Pause() {}

  /** Keeps the core busy, and touches no shared memory. */
  public static void spin(long nanos) {
    long end = System.nanoTime() + nanos;
    while (System.nanoTime() - end < 0) {
      Thread.onSpinWait();
    }
  }
}
