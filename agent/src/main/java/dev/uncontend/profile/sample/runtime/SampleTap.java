package dev.uncontend.profile.sample.runtime;

/**
 * Sees each sample on the thread that took it, and so must obey the rules of the runtime.
 *
 * <p>HotSpot looks a frame's line up when it is first asked, and in the method's newest code. So
 * whoever retransforms classes while sampling runs must ask here, and pause the sampler meanwhile.
 */
public interface SampleTap {
  void sampled(Sample sample);
}
