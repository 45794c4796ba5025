package dev.uncontend.profile.loss;

import dev.uncontend.analysis.CostModel;
import dev.uncontend.analysis.Traffic;
import dev.uncontend.profile.decode.Observation;
import dev.uncontend.profile.decode.WorkCall;
import dev.uncontend.profile.sample.runtime.Neighbour;
import org.jspecify.annotations.Nullable;

/** What contention has cost one field, summed slice by slice. */
public final class Losses {
  private static final int LEAST_PROBES = 3;

  public final Timeline timeline = new Timeline();
  public final WorstSecond worstSecond = new WorstSecond(LEAST_PROBES);

  Activity current = new Activity();
  private Activity previous = new Activity();
  private final Idleness idleness = new Idleness();

  public double handoffs;
  public double reads;
  public double lostNanos;

  private double saturatedNanos;
  private double falselySharedNanos;

  void add(Observation seen, @Nullable Neighbour neighbour) {
    current.add(seen, neighbour);
    idleness.add(WorkCall.of(seen), seen.operations);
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
    double lost = idleness.isIdle() ? 0 : model.lostNanos(traffic) * scale;
    lostNanos += lost;
    handoffs += current.handoffs() * model.feasibleShare(traffic) * scale;
    reads += current.reads();
    falselySharedNanos += lost * current.falseShare();
    saturatedNanos += model.isSaturated(traffic) ? lost : 0;
    worstSecond.add(slice, lost, current.evidence);
    timeline.add(slice * Slices.NANOS / 1_000_000_000, current.operations, lost);
    idleness.endSlice();
    current.compact();
    previous = current;
    current = new Activity();
  }

  public boolean isSaturated() {
    return 2 * saturatedNanos > lostNanos;
  }

  public boolean isFalselyShared() {
    return 2 * falselySharedNanos > lostNanos;
  }
}
