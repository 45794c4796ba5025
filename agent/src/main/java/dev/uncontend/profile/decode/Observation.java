package dev.uncontend.profile.decode;

import dev.uncontend.model.Location;
import dev.uncontend.model.Use;
import dev.uncontend.profile.explain.Explanation;
import dev.uncontend.profile.explain.usage.Usage;
import dev.uncontend.profile.sample.runtime.Sample;
import org.jspecify.annotations.Nullable;

/** A sample together with what its probe and its code have shown. */
public final class Observation {
  /** An adder is contended only by sums, and only if it has at least so many for each add. */
  private static final double SUMS_PER_ADD = 0.25;

  public final Sample sample;
  public final Explanation explanation;
  public final Location site;
  public final Usage usage;

  /** Null if the sample had no probe, or only a survey. */
  public final @Nullable ProbeReading probe;

  /** The writes that it stands for. A synchronizer's failures were counted as attempts already. */
  public final double operations;

  /** The explanation is that of the sample's own stack, or else of its word's latest one. */
  public Observation(Sample sample, Explanation explanation, @Nullable ProbeReading probe) {
    this.sample = sample;
    this.explanation = explanation;
    this.site = explanation.site;
    this.usage = explanation.usage;
    // Threads that meet on a cell of an adder move apart by themselves, but a sum visits every
    // cell.
    this.probe =
        explanation.isAdder && probe != null && probe.readsPerOperation() < SUMS_PER_ADD
            ? ProbeReading.CALM
            : probe;
    this.operations = sample.failed && explanation.isSynchronizerState ? 0 : sample.weight;
  }

  /** The reads for each of these writes. Each thread's cell of an adder sees every sum. */
  public double readsPerOperation(ProbeReading reading) {
    return reading.readsPerOperation()
        / (explanation.isAdder ? Math.max(1, reading.threads().length) : 1);
  }

  /**
   * How often the line moves for each of these writes. A compare-and-set follows a read of the old
   * value, which fetches the line once more. Only an atomic's reads are in a probe's log.
   */
  public double transferShare(ProbeReading reading) {
    boolean readsUnseen = !explanation.isAtomic && usage.use == Use.CAS;
    return reading.transferShare() + (readsUnseen ? reading.handoffShare() : 0);
  }
}
