package dev.uncontend.runtime.stripe;

import dev.uncontend.runtime.sample.Sample;
import dev.uncontend.runtime.sample.SampleQueue;
import dev.uncontend.runtime.sample.SampleTap;
import org.jspecify.annotations.Nullable;

/**
 * Sees to it that the samples of writes which the agent might repair reach whoever decides on that.
 */
public final class RepairableSamples implements SampleTap {
  /** A sample that stands for fewer writes is of a word too slow to be contended. */
  private static final double LEAST_WEIGHT = 20;

  /** For the striping thread, which must not wait for naming. */
  public final SampleQueue queue = new SampleQueue();

  private final @Nullable SampleQueue toName;
  private final boolean forced;
  private final boolean fixedRate;

  /**
   * Makes a tap.
   *
   * @param toName the collector's queue, if a word must be named before it is repaired
   * @param forced whether an add's thread waits for its stripes
   * @param fixedRate whether a sample's weight says nothing about its word's speed
   */
  public RepairableSamples(@Nullable SampleQueue toName, boolean forced, boolean fixedRate) {
    this.toName = toName;
    this.forced = forced;
    this.fixedRate = fixedRate;
  }

  @Override
  public void sampled(Sample sample) {
    if (sample.word.bytes == 0) {
      return;
    }
    boolean redirected = Redirect.isOnStack(sample.frames);
    boolean reachable = redirected || Shortcuts.covers(sample.frames);
    if (toName == null) {
      if (forced && reachable && !redirected) {
        ForcedStriping.inflate(sample);
      }
      if (reachable
          || sample.weight >= LEAST_WEIGHT
          || ((forced || fixedRate) && !sample.isExtra())) {
        queue.offer(sample, false);
      }
    } else if (reachable && sample.isExtra()) {
      toName.offer(sample, false);
    } else if (reachable && forced) {
      // The round in progress may have missed this sample; the next one cannot.
      toName.awaitRounds(2);
    }
  }
}
