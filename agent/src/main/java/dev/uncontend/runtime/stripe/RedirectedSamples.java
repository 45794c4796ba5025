package dev.uncontend.runtime.stripe;

import dev.uncontend.runtime.sample.Sample;
import dev.uncontend.runtime.sample.SampleQueue;
import dev.uncontend.runtime.sample.SampleTap;
import org.jspecify.annotations.Nullable;

/** Sees to it that the samples of redirected adds reach whoever decides on stripes. */
public final class RedirectedSamples implements SampleTap {
  /** For the striping thread, which must not wait for naming. */
  public final SampleQueue queue = new SampleQueue();

  private final @Nullable SampleQueue toName;
  private final boolean waits;

  /**
   * Makes a tap.
   *
   * @param toName the collector's queue, if a word must be named before it is striped
   * @param waits whether a sample's thread waits for the collector's decision, as under {@code
   *     force}
   */
  public RedirectedSamples(@Nullable SampleQueue toName, boolean waits) {
    this.toName = toName;
    this.waits = waits;
  }

  @Override
  public void sampled(Sample sample) {
    if (!Redirect.isOnStack(sample.frames)) {
      return;
    }
    if (toName == null) {
      queue.offer(sample, false);
    } else if (sample.isExtra()) {
      toName.offer(sample, false);
    } else if (waits) {
      // The round in progress may have missed this sample; the next one cannot.
      toName.awaitRounds(2);
    }
  }
}
