package dev.uncontend.profile.sample.runtime;

/** Sees each sample on the thread that took it, and so must obey the rules of the runtime. */
public interface SampleTap {
  void sampled(Sample sample);
}
