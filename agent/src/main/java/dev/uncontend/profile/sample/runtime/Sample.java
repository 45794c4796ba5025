package dev.uncontend.profile.sample.runtime;

import dev.uncontend.adders.exact.SpinLock;
import dev.uncontend.runtime.JdkInternals;
import org.jspecify.annotations.Nullable;

/** The writes to one word, or its failed compare-and-sets, since that word's previous sample. */
public final class Sample {
  /** The same object in all samples of one word, for as long as the sampler remembers that word. */
  public final TrackedWord source;

  public final boolean failed;

  /** The operations that this sample stands for. */
  public final double weight;

  public final long nanos;

  /** See {@link Writers}. */
  public final boolean shared;

  /** The thread whose write prompted the sample; 0 for the rest of a count, which none did. */
  public long threadId;

  public boolean virtual;
  public String threadName = "";

  /** Null if an earlier sample's stack is to stand for this one's. */
  public @Nullable Trace trace;

  /** What happened to the word next, if it was probed. */
  public @Nullable Probe probe;

  /** Where the word was, for telling which words share a cache line; 0 if that is unknown. */
  public long address;

  public @Nullable Neighbour neighbour;

  /** Stands for these operations, and for those that the word has gathered. */
  Sample(TrackedWord source, double operations, long nanos) {
    this.source = source;
    this.failed = source.isOfFailures;
    this.weight = operations + source.takeUnreported();
    source.reportedOperations += weight;
    this.nanos = nanos;
    this.shared = source.isShared();
  }

  void setThread(Thread thread) {
    threadId = JdkInternals.idOf(thread);
    virtual = SpinLock.isVirtual(thread);
    // A thread that native code is still attaching has no name yet.
    threadName = String.valueOf(thread.getName());
  }
}
