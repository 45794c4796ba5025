package dev.uncontend.profile.loss;

import dev.uncontend.analysis.CostModel;
import dev.uncontend.analysis.Traffic;
import dev.uncontend.profile.decode.Observation;
import dev.uncontend.profile.sample.runtime.HandoffCost;
import dev.uncontend.profile.sample.runtime.Neighbour;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the run into slices and prices each one. The cost of contention is far from linear in the
 * rate, so a burst must not be averaged with the quiet around it.
 */
public final class Slices {
  public static final long NANOS = 100_000_000;

  private final long start;
  private final int cores;

  private final Set<Losses> active = new HashSet<>();
  private long index;
  private long openedAt;

  public Slices(long start, int cores) {
    this.start = start;
    this.cores = cores;

    this.openedAt = start;
  }

  /**
   * Adds a field's sample to the slice that holds its time, or to the open slice if that one has
   * been priced already.
   *
   * @param neighbour another thread's write to the same cache line, if the word is falsely shared
   */
  public void add(Losses losses, Observation seen, @Nullable Neighbour neighbour) {
    advanceTo(seen.sample.nanos);
    active.add(losses);
    losses.add(seen, neighbour);
  }

  /** Prices everything up to this time, for a report. */
  public void flush(long time) {
    advanceTo(time);
    closeAt(time);
  }

  private void advanceTo(long time) {
    long reached = (time - start) / NANOS;
    if (reached > index) {
      closeAt(start + (index + 1) * NANOS);
      index = reached;
      openedAt = start + index * NANOS;
    }
  }

  private void closeAt(long time) {
    long nanos = Math.max(1, time - openedAt);
    openedAt = time;
    if (active.isEmpty()) {
      return;
    }
    CostModel model = new CostModel(HandoffCost.IN_THIS_JVM.nanos());
    Map<Losses, Traffic> traffic = new HashMap<>();
    Set<Long> threads = new HashSet<>();
    double operations = 0;
    double lost = 0;
    double span = 0;
    for (Losses losses : active) {
      Traffic ofField = losses.traffic(nanos, cores);
      traffic.put(losses, ofField);
      threads.addAll(losses.current.threads);
      operations += ofField.operations;
      lost += model.lostNanos(ofField);
      span = Math.min((double) nanos, span + ofField.nanos);
    }
    double limit = CostModel.maxLostNanos(span, operations, Math.min(cores, threads.size()));
    for (Map.Entry<Losses, Traffic> entry : traffic.entrySet()) {
      entry.getKey().close(index, entry.getValue(), model, lost > limit ? limit / lost : 1);
    }
    active.clear();
  }
}
