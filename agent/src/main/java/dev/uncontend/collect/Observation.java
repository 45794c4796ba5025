package dev.uncontend.collect;

import dev.uncontend.model.Location;
import dev.uncontend.model.Use;
import dev.uncontend.naming.CallStack;
import dev.uncontend.runtime.sample.Sample;
import dev.uncontend.usage.Usage;
import org.jspecify.annotations.Nullable;

/** A sample, decoded. Like the sample, it must not outlive the collector's round. */
public final class Observation {
  public final Sample sample;
  public final CallStack stack;
  final Location site;
  public final Usage usage;

  /** Identifies the object, without keeping it alive. */
  public final int instance;

  /** Identifies the memory word. */
  final long word;

  /** Null if the sample had no probe, or only a survey. */
  public final @Nullable ProbeReading probe;

  /** The writes that it stands for. A synchronizer's failures were counted as attempts already. */
  final double operations;

  Observation(
      Sample sample, CallStack stack, Location site, Usage usage, @Nullable ProbeReading probe) {
    this.sample = sample;
    this.stack = stack;
    this.site = site;
    this.usage = usage;
    this.probe = probe;
    this.instance = sample.word.instance;
    this.word = sample.word.key();
    this.operations =
        sample.failed && stack.structure != null && sample.word.accessor == null
            ? 0
            : sample.weight;
  }

  /**
   * How often the line moves for each of these writes. A compare-and-set follows a read of the old
   * value, which fetches the line once more. Only an atomic's reads are in a probe's log.
   */
  double transferShare(ProbeReading reading) {
    boolean readsUnseen = !stack.isAtomic() && usage.use == Use.CAS;
    return reading.transferShare() + (readsUnseen ? reading.handoffShare() : 0);
  }
}
