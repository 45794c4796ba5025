package dev.uncontend.profile.loss;

import dev.uncontend.analysis.CostModel;
import dev.uncontend.analysis.Traffic;
import dev.uncontend.profile.decode.Observation;
import dev.uncontend.profile.decode.TransferCost;
import dev.uncontend.profile.sample.runtime.Neighbour;
import java.util.HashSet;
import java.util.IdentityHashMap;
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
  private final TransferCost transferCost;
  private final IdentityHashMap<Losses, Losses> active = new IdentityHashMap<>();
  private long index;
  private long openedAt;

  public Slices(long start, int cores, TransferCost transferCost) {
    this.start = start;
    this.cores = cores;
    this.transferCost = transferCost;
    this.openedAt = start;
  }

  /**
   * Enters a field's sample in the slice that holds its time, or in the open one if that is later.
   *
   * @param neighbour another thread's write to the same cache line, if the word is falsely shared
   */
  public void add(Losses losses, Observation seen, @Nullable Neighbour neighbour) {
    advanceTo(seen.sample.nanos);
    active.put(losses, losses);
    losses.add(seen, neighbour);
  }

  public void advanceTo(long time) {
    long reached = (time - start) / NANOS;
    if (reached > index) {
      closeAt(start + (index + 1) * NANOS);
      index = reached;
      openedAt = start + index * NANOS;
    }
  }

  /** Prices what the open slice holds so far, for a report. */
  public void closeAt(long time) {
    long nanos = Math.max(1, time - openedAt);
    openedAt = time;
    if (active.isEmpty()) {
      return;
    }
    CostModel model = new CostModel(transferCost.nanos());
    IdentityHashMap<Losses, Traffic> traffic = new IdentityHashMap<>();
    Set<Long> threads = new HashSet<>();
    double operations = 0;
    double lost = 0;
    double span = 0;
    for (Losses losses : active.keySet()) {
      Traffic ofField = losses.traffic(nanos, cores);
      traffic.put(losses, ofField);
      threads.addAll(losses.current.threads);
      operations += ofField.operations;
      lost += model.lostNanos(ofField);
      span = Math.min((double) nanos, span + ofField.nanos);
    }
    double most = CostModel.mostLost(span, operations, Math.min(cores, threads.size()));
    for (Map.Entry<Losses, Traffic> entry : traffic.entrySet()) {
      entry.getKey().close(index, entry.getValue(), model, lost > most ? most / lost : 1);
    }
    active.clear();
  }
}
