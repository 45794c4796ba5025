package dev.uncontend.repair.runtime;

import dev.uncontend.profile.sample.runtime.Sample;
import dev.uncontend.profile.sample.runtime.SampleQueue;
import dev.uncontend.profile.sample.runtime.SampleTap;
import dev.uncontend.profile.sample.runtime.Sampler;
import java.lang.StackWalker.StackFrame;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Passes the samples of writes that might be repaired to the repairs' thread. */
public final class RepairTap implements SampleTap {
  /** A sample that stands for fewer writes is of a word too slow to be contended. */
  private static final double LEAST_WEIGHT = 20;

  public final SampleQueue queue = new SampleQueue();

  /** Under {@code force}, a repair that acts on the sampled thread itself. */
  public volatile @Nullable SampleTap immediate;

  /** The repairs' thread, while it sleeps for longer than contention should wait. */
  public volatile @Nullable Thread dozing;

  private final boolean takesAll;
  private final boolean waits;

  /**
   * Makes a tap.
   *
   * @param takesAll whether to pass on a sample of any weight
   * @param waits whether the thread of a guarded write waits until the repairs have seen it
   */
  public RepairTap(boolean takesAll, boolean waits) {
    this.takesAll = takesAll;
    this.waits = waits;
    // Links what looks a line up, which must not happen inside a sample.
    StackFrame[] frames = Sampler.topFrames(0);
    if (frames != null) {
      fixLines(frames);
    }
  }

  @Override
  public void sampled(Sample sample) {
    fixLines(sample.frames);
    if (sample.word.bytes == 0) {
      return;
    }
    SampleTap first = immediate;
    if (first != null) {
      first.sampled(sample);
    }
    if (takesAll || sample.guarded || sample.isExtra() || sample.weight >= LEAST_WEIGHT) {
      queue.offer(sample, false);
      if (sample.inRivalry) {
        LockSupport.unpark(dozing);
      }
    }
    if (waits && sample.guarded && !sample.isExtra()) {
      // The round in progress may have missed this sample; the next one cannot.
      queue.awaitRounds(2);
    }
  }

  /** A frame keeps its line once it has been asked; see {@link SampleTap}. */
  private static void fixLines(StackFrame[] frames) {
    for (StackFrame frame : frames) {
      if (frame.getDeclaringClass().getModule() != Object.class.getModule()) {
        frame.toStackTraceElement();
      }
    }
  }
}
