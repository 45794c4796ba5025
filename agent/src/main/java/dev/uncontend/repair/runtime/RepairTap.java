package dev.uncontend.repair.runtime;

import dev.uncontend.profile.sample.runtime.Sample;
import dev.uncontend.profile.sample.runtime.SampleQueue;
import dev.uncontend.profile.sample.runtime.SampleTap;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Passes the samples of writes that might be repaired to the repairs' thread. */
public final class RepairTap implements SampleTap {

  public final SampleQueue queue = new SampleQueue();

  /** Under {@code force}, a repair that acts on the sampled thread itself. */
  public volatile @Nullable SampleTap immediate;

  /** The repairs' thread, while it sleeps for longer than contention should wait. */
  public volatile @Nullable Thread dozing;

  private final boolean waits;

  /** With {@code waits}, the thread of a guarded write waits until the repairs have seen it. */
  public RepairTap(boolean waits) {

    this.waits = waits;
  }

  @Override
  public void sampled(Sample sample) {

    if (sample.word.bytes == 0) {
      return;
    }
    SampleTap first = immediate;
    if (first != null) {
      first.sampled(sample);
    }
    queue.offer(sample, false);
    if (sample.inRivalry) {
      LockSupport.unpark(dozing);
    }
    if (waits && sample.guarded && !sample.isExtra()) {
      // The round in progress may have missed this sample; the next one cannot.
      queue.awaitRounds(2);
    }
  }
}
