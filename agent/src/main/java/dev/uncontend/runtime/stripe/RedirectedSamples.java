package dev.uncontend.runtime.stripe;

import dev.uncontend.runtime.sample.Sample;
import dev.uncontend.runtime.sample.SampleQueue;
import dev.uncontend.runtime.sample.SampleTap;
import org.jspecify.annotations.Nullable;

/** Copies the samples of redirected adds to the striping thread, which must not wait for naming. */
public final class RedirectedSamples implements SampleTap {
  public final SampleQueue queue = new SampleQueue();

  private final @Nullable SampleQueue awaited;

  /**
   * With {@code awaited}, a sample is not copied: its thread waits until the reader of that queue
   * has acted on it. That is {@code force} with patterns, which only a name can be matched against.
   */
  public RedirectedSamples(@Nullable SampleQueue awaited) {
    this.awaited = awaited;
  }

  @Override
  public void sampled(Sample sample) {
    if (!Redirect.isOnStack(sample.frames)) {
      return;
    }
    if (awaited == null) {
      queue.offer(sample, false);
    } else {
      // The round in progress may have missed this sample; the next one cannot.
      awaited.awaitRounds(2);
    }
  }
}
