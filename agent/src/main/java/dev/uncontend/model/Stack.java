package dev.uncontend.model;

import java.util.List;

/** One call stack that reaches a hotspot. */
public final class Stack {
  /** {@code Class.method} names, outermost first. */
  public final List<String> frames;

  public final long lostNanos;

  public Stack(List<String> frames, long lostNanos) {
    this.frames = List.copyOf(frames);
    this.lostNanos = lostNanos;
  }
}
