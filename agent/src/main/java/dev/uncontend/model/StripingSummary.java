package dev.uncontend.model;

import java.util.Map;
import java.util.TreeMap;

/** What striping did for one field. */
public final class StripingSummary {
  /** The adds that went to a stripe. */
  public long operations;

  /** Of those, the ones that went to per-thread cells, which only an earlier release had. */
  public long ownedOperations;

  /** Writes that changed nothing and were left out, which only an earlier release did. */
  public long skipped;

  /** A rough estimate, which only the JSON gives. */
  public long savedNanos;

  public long instances;

  /** The instances that have stripes at the time of the report. */
  public long active;

  /** True for a report of an earlier release, which does not say what is striped now. */
  public boolean activeUnknown;

  /** An estimate of the adds that went to the real field because a trial had paused the stripes. */
  public long pausedOperations;

  /** In a merged profile, those of the {@link #operations} that came from runs with no profile. */
  public long unprofiledOperations;

  /** Whether an instance was left alone because the table of striped counters was full. */
  public boolean capReached;

  public long settles;
  public long longestSettleNanos;

  /** The {@link Barriers} that its reads caused. */
  public long barriers;

  /** How often stripes were dropped, by reason. */
  public final Map<String, Long> drops = new TreeMap<>();

  /** Adds another's figures to these, or throws {@link ArithmeticException} if one overflows. */
  public StripingSummary add(StripingSummary other) {
    operations = Math.addExact(operations, other.operations);
    ownedOperations = Math.addExact(ownedOperations, other.ownedOperations);
    skipped = Math.addExact(skipped, other.skipped);
    savedNanos = Math.addExact(savedNanos, other.savedNanos);
    instances = Math.addExact(instances, other.instances);
    active = Math.addExact(active, other.active);
    activeUnknown |= other.activeUnknown;
    pausedOperations = Math.addExact(pausedOperations, other.pausedOperations);
    unprofiledOperations = Math.addExact(unprofiledOperations, other.unprofiledOperations);
    capReached |= other.capReached;
    settles = Math.addExact(settles, other.settles);
    longestSettleNanos = Math.max(longestSettleNanos, other.longestSettleNanos);
    barriers = Math.addExact(barriers, other.barriers);
    for (Map.Entry<String, Long> drop : other.drops.entrySet()) {
      drops.put(
          drop.getKey(), Math.addExact(drops.getOrDefault(drop.getKey(), 0L), drop.getValue()));
    }
    return this;
  }

  public StripingSummary copy() {
    return new StripingSummary().add(this);
  }
}
