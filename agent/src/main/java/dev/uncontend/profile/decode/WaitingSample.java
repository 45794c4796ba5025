package dev.uncontend.profile.decode;

import dev.uncontend.naming.WeakFrame;
import dev.uncontend.profile.explain.Explanation;
import dev.uncontend.profile.sample.runtime.Sample;
import java.lang.StackWalker.StackFrame;
import org.jspecify.annotations.Nullable;

/** A sample that has not been counted yet. It keeps no object, class or loader alive. */
public final class WaitingSample {
  public final Sample sample;

  /** Null if the sample had no probe, or only a survey. */
  public final @Nullable ProbeReading probe;

  /** The stack of a thread that read the word, if a survey saw one. */
  public final StackFrame @Nullable [] reader;

  /** Whether one of its classes may be unloaded, or its loader closed, before the report. */
  public final boolean isPerishable;

  /** Set once its code has been read. */
  public @Nullable Explanation explanation;

  /** Waits for the sample's probe to end. A survey goes to the transfer cost. */
  public WaitingSample(Sample taken, TransferCost transferCost) {
    probe = ProbeReading.await(taken.probe, transferCost);
    StackFrame[] reading = taken.probe == null ? null : taken.probe.reader();
    reader = reading == null ? null : WeakFrame.replace(reading);
    sample = taken.withFrames(WeakFrame.replace(taken.frames));
    isPerishable = WeakFrame.mayPerish(taken.word.type(), taken.frames);
  }
}
