package dev.uncontend.profile.sample.runtime;

import dev.uncontend.adders.exact.SpinLock;
import dev.uncontend.runtime.Frames;
import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.Word;
import java.lang.StackWalker.StackFrame;
import org.jspecify.annotations.Nullable;

/** The writes to one word, or its failed compare-and-sets, since that word's previous sample. */
public final class Sample {
  /** The same object in all samples of one word, for as long as the sampler remembers that word. */
  public final TrackedWord source;

  public final boolean failed;

  /** The operations that this sample stands for. */
  public final double weight;

  public final long nanos;

  /** Whether two threads share the word; see {@link Writers}. */
  public final boolean shared;

  /** The thread that was sampled, or 0 if the sample only flushes the word's pending operations. */
  public long threadId;

  public boolean virtual;
  public String threadName = "";

  /** The word that was written. It is set together with {@link #frames}. */
  public @Nullable Word word;

  /**
   * The stack, innermost first. Null if the word's previous stack is to stand for this sample too.
   */
  public StackFrame @Nullable [] frames;

  /** False if only the top of the stack was taken. */
  public boolean hasWholeStack;

  /** What happened to the word next, if it was probed. */
  public @Nullable Probe probe;

  /** Where the word was, for telling which words share a cache line; 0 if that is unknown. */
  public long address;

  public @Nullable Neighbour neighbour;

  /** The sample stands for these operations, and takes over the word's unreported ones. */
  Sample(TrackedWord source, double operations, long nanos) {
    this.source = source;
    this.failed = source.isOfFailures;
    this.weight = operations + source.takeUnreported();
    source.reportedOperations += weight;
    this.nanos = nanos;
    this.shared = source.isShared();
  }

  /** Walks the stack, and returns its depth. The caller must have entered {@code Reentry}. */
  int takeStack(Word written, boolean whole) {
    StackFrame[] stack = whole ? Frames.whole() : Frames.top();
    word = written;
    hasWholeStack = whole;
    frames = stack;
    return stack.length;
  }

  void setThread(Thread thread) {
    threadId = JdkInternals.idOf(thread);
    virtual = SpinLock.isVirtual(thread);
    // A thread that native code is still attaching has no name yet.
    threadName = String.valueOf(thread.getName());
  }
}
