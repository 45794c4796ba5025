package dev.uncontend.model;

import java.util.List;

/** One call stack that reaches a hotspot. */
public final class Stack {
  /** {@code Class.method} names, outermost first. */
  public final List<String> frames;

  public final long lostNanos;
  public final long waitedNanos;

  public Stack(List<String> frames, long lostNanos) {
    this(frames, lostNanos, 0);
  }

  public Stack(List<String> frames, long lostNanos, long waitedNanos) {
    this.frames = List.copyOf(frames);
    this.lostNanos = lostNanos;
    this.waitedNanos = waitedNanos;
  }

  /**
   * The sum of two with the same frames. Throws {@link ArithmeticException} if it no longer fits.
   */
  public Stack plus(Stack other) {
    return new Stack(
        frames,
        Math.addExact(lostNanos, other.lostNanos),
        Math.addExact(waitedNanos, other.waitedNanos));
  }

  public double costNanos() {
    return (double) lostNanos + (double) waitedNanos;
  }
}
