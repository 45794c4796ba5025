package dev.uncontend.profile.decode;

import dev.uncontend.model.Location;
import dev.uncontend.model.Use;
import dev.uncontend.naming.CallStack;
import dev.uncontend.profile.explain.Explanation;
import dev.uncontend.profile.explain.usage.Usage;
import dev.uncontend.profile.sample.runtime.Sample;
import org.jspecify.annotations.Nullable;

/** A sample together with what its probe and its code have shown. */
public final class Observation {
  public final Sample sample;
  public final CallStack stack;
  public final Explanation explanation;
  public final Location site;
  public final Usage usage;

  /** Identifies the object, without keeping it alive. */
  public final int instance;

  /** Identifies the memory word. */
  public final long word;

  /** Null if the sample had no probe, or only a survey. */
  public final @Nullable ProbeReading probe;

  /** The writes that it stands for. A synchronizer's failures were counted as attempts already. */
  public final double operations;

  public Observation(
      Sample sample, CallStack stack, Explanation explanation, @Nullable ProbeReading probe) {
    this.sample = sample;
    this.stack = stack;
    this.explanation = explanation;
    this.site = explanation.site;
    this.usage = explanation.usage;
    // Threads that meet on a cell of an adder move apart by themselves.
    this.probe = stack.adder == null ? probe : null;
    this.instance = sample.word.instance;
    this.word = sample.word.key();
    this.operations =
        sample.failed && stack.structure != null && sample.word.isOwn ? 0 : sample.weight;
  }

  /**
   * How often the line moves for each of these writes. A compare-and-set follows a read of the old
   * value, which fetches the line once more. Only an atomic's reads are in a probe's log.
   */
  public double transferShare(ProbeReading reading) {
    boolean readsUnseen = !stack.isAtomic() && usage.use == Use.CAS;
    return reading.transferShare() + (readsUnseen ? reading.handoffShare() : 0);
  }
}
