package dev.uncontend.collect;

import dev.uncontend.model.Location;
import dev.uncontend.model.Use;
import dev.uncontend.naming.CallStack;
import dev.uncontend.runtime.sample.Sample;
import org.jspecify.annotations.Nullable;

/** A sample, decoded. Like the sample, it must not outlive the collector's round. */
public final class Observation {
  public final Sample sample;
  public final CallStack stack;
  final Location site;
  public final Use use;

  /** Identifies the object, without keeping it alive. */
  final int instance;

  /** Identifies the memory word. */
  final long word;

  /** Null if the sample had no probe, or only a survey. */
  public final @Nullable ProbeReading probe;

  Observation(
      Sample sample, CallStack stack, Location site, Use use, @Nullable ProbeReading probe) {
    this.sample = sample;
    this.stack = stack;
    this.site = site;
    this.use = use;
    this.probe = probe;
    this.instance = System.identityHashCode(sample.target);
    this.word = wordOf(sample.target, sample.part);
  }

  public static long wordOf(Object target, long part) {
    return (long) System.identityHashCode(target) << 32 | part;
  }
}
