package dev.uncontend.profile.sample.runtime;

import dev.uncontend.adders.exact.SpinLock;
import dev.uncontend.runtime.Frames;
import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.Word;
import java.lang.StackWalker.StackFrame;
import org.jspecify.annotations.Nullable;

/**
 * One sampled write or failed compare-and-set. It holds none of the application's objects. Its
 * frames do hold classes, so it may be kept only {@linkplain #withFrames with weak ones}.
 */
public final class Sample {
  public final Word word;
  public final boolean failed;

  /** The operations that this sample stands for. */
  public final double weight;

  public final long nanos;
  public final long threadId;
  public final boolean virtual;
  public final String threadName;

  /** Innermost first, starting in the atomic's own method. */
  public final StackFrame[] frames;

  /** Whether {@link #frames} was allowed to go beyond the top of the stack. */
  public final boolean wholeStack;

  /** See {@link SharedWords}. */
  public boolean shared;

  /** Whether threads were fighting over some word at the time. */
  public boolean inRivalry;

  /** What happened to the word next, unless another probe was open. */
  public @Nullable Probe probe;

  /** Where the word was, for telling which words share a cache line; 0 if that is unknown. */
  public long address;

  public @Nullable Neighbour neighbour;

  Sample(Word word, int kind, double weight, long nanos, boolean wholeStack) {
    Thread thread = Thread.currentThread();
    this.word = word;
    this.failed = kind == Probe.FAILURE;

    this.weight = weight;
    this.nanos = nanos;
    this.threadId = JdkInternals.idOf(thread);
    this.virtual = SpinLock.isVirtual(thread);
    // A thread that native code is still attaching has no name yet.
    this.threadName = String.valueOf(thread.getName());
    this.wholeStack = wholeStack;
    this.frames = wholeStack ? Frames.whole() : Frames.top();
  }

  private Sample(Sample original, StackFrame[] frames) {
    this.word = original.word;
    this.failed = original.failed;

    this.weight = original.weight;
    this.nanos = original.nanos;
    this.threadId = original.threadId;
    this.virtual = original.virtual;
    this.threadName = original.threadName;
    this.wholeStack = original.wholeStack;
    this.frames = frames;

    this.inRivalry = original.inRivalry;
    this.shared = original.shared;
    this.address = original.address;
    this.neighbour = original.neighbour;
  }

  /** A copy with other frames and without the probe, which may hold frames too. */
  public Sample withFrames(StackFrame[] others) {
    return new Sample(this, others);
  }
}
