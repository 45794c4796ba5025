package dev.uncontend.runtime.sample;

import dev.uncontend.adders.exact.SpinLock;
import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.Word;
import java.lang.StackWalker.StackFrame;
import org.jspecify.annotations.Nullable;

/**
 * One sampled write or failed compare-and-set. It holds none of the application's objects, but it
 * does hold classes, so nothing may keep it beyond the round that takes it in.
 */
public final class Sample {
  public final Word word;
  public final boolean failed;

  /** Whether the write would have changed nothing, and was left out. */
  public final boolean skipped;

  /** The operations that this sample stands for. */
  public final double weight;

  public final long nanos;
  public final long threadId = JdkInternals.threadId();
  public final boolean virtual = SpinLock.isVirtual(Thread.currentThread());

  /** A thread that native code is still attaching has no name yet. */
  public final String threadName = String.valueOf(Thread.currentThread().getName());

  /** Innermost first, starting in the atomic's own method. */
  public final StackFrame[] frames;

  /** Whether {@link #frames} was allowed to go beyond the top of the stack. */
  public final boolean wholeStack;

  /** What happened to the word next, unless another probe was open. */
  public @Nullable Probe probe;

  /** Where the word was, for telling which words share a cache line; 0 if that is unknown. */
  public long address;

  public @Nullable Neighbour neighbour;

  /** Whether it was taken beyond the budget, for a {@link SampleTap}, and stands for nothing. */
  public boolean isExtra() {
    return weight == 0;
  }

  Sample(
      Object atomic,
      Object target,
      long part,
      int kind,
      double weight,
      long nanos,
      boolean wholeStack) {
    this.word = new Word(atomic, target, part);
    this.failed = kind == Probe.FAILURE;
    this.skipped = kind == Probe.SKIP;
    this.weight = weight;
    this.nanos = nanos;
    this.wholeStack = wholeStack;
    this.frames = wholeStack ? Frames.whole() : Frames.top(0);
  }
}
