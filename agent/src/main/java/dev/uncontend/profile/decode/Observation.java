package dev.uncontend.profile.decode;

import dev.uncontend.model.Use;
import dev.uncontend.profile.explain.Explanation;
import dev.uncontend.profile.sample.runtime.Sample;
import org.jspecify.annotations.Nullable;

/** A sample together with what its probe and its code have shown. */
public final class Observation {
  /** An adder counts as contended only if it is summed at least this often for each add. */
  private static final double SUMS_PER_ADD = 0.25;

  public final Sample sample;
  public final Explanation explanation;

  /** Null if the sample had no probe, or a timed one. */
  public final @Nullable ProbeReading probe;

  /**
   * The writes that it stands for. It is 0 for a synchronizer's failures, since each attempt was
   * counted before it was made.
   */
  public final double operations;

  /** Whether one thread's write met another thread, either in the probe or between samples. */
  public final boolean showsRivalry;

  public Observation(
      Sample sample, Explanation explanation, @Nullable ProbeReading probe, boolean followsRival) {
    this.sample = sample;
    this.explanation = explanation;

    // Threads that meet on a cell of an adder move apart by themselves, but a sum visits every
    // cell.
    this.probe =
        explanation.isAdder && probe != null && probe.readsPerOperation() < SUMS_PER_ADD
            ? ProbeReading.CALM
            : probe;
    this.showsRivalry = followsRival || (this.probe != null && this.probe.showsRivalry());
    this.operations = sample.failed && explanation.isSynchronizerState ? 0 : sample.weight;
  }

  /** The reads for each of these writes. One sum of an adder reads the cells of all threads. */
  public double readsPerOperation(ProbeReading reading) {
    return reading.readsPerOperation()
        / (explanation.isAdder ? Math.max(1, reading.threads().length) : 1);
  }

  /**
   * How often the line moves for each of these writes. A compare-and-set follows a read of the old
   * value, which fetches the line once more. A probe logs that read only for the atomic classes, so
   * for other words it is added here.
   */
  public double transferShare(ProbeReading reading) {
    boolean readsUnseen = !explanation.isAtomic && explanation.usage.use == Use.CAS;
    return reading.transferShare() + (readsUnseen ? reading.handoffShare() : 0);
  }
}
