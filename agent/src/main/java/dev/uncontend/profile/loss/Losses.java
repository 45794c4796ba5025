package dev.uncontend.profile.loss;

import dev.uncontend.analysis.CostModel;
import dev.uncontend.analysis.Traffic;
import dev.uncontend.profile.decode.Observation;
import dev.uncontend.profile.sample.runtime.Neighbour;
import org.jspecify.annotations.Nullable;

/** What contention has cost one field, summed slice by slice. */
public final class Losses {
  /** A loss counts only once this many probes have shown contention. */
  private static final int MIN_PROBES = 3;

  public final Timeline timeline = new Timeline();
  public final LossSum lost = new LossSum(MIN_PROBES);

  Activity current = new Activity();
  private Activity previous = new Activity();
  private final Idleness idleness = new Idleness();

  public double handoffs;
  public double reads;

  private double saturatedNanos;
  private double falselySharedNanos;

  void add(Observation seen, @Nullable Neighbour neighbour) {
    current.add(seen, neighbour);
    if (seen.sample.frames != null) {
      idleness.add(seen.explanation.workCall);
    }
  }

  Traffic traffic(long sliceNanos, int cores) {
    current.borrowSharesFrom(previous);
    return current.traffic(sliceNanos, cores);
  }

  /**
   * Ends the current slice.
   *
   * @param scale below 1 if the fields together claim more time than their threads had
   */
  void close(long slice, Traffic traffic, CostModel model, double scale) {
    double nanos = idleness.isIdle() ? 0 : model.lostNanos(traffic) * scale;
    lost.add(slice, nanos, current.effectiveSamples(), current.contendedProbes);
    handoffs += current.handoffs() * model.feasibleShare(traffic) * scale;
    reads += current.reads();
    falselySharedNanos += nanos * current.falseShare();
    saturatedNanos += model.isSaturated(traffic) ? nanos : 0;
    timeline.add(slice * Slices.NANOS, current.operations, nanos, 0);
    current.compact();
    previous = current;
    current = new Activity();
  }

  public boolean isSaturated() {
    return 2 * saturatedNanos > lost.nanos();
  }

  public boolean isFalselyShared() {
    return 2 * falselySharedNanos > lost.nanos();
  }
}
