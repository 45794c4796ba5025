package dev.uncontend.model;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** What striping did for one field. */
public final class StripingSummary {
  /** Adds that went to a stripe. */
  public final long operations;

  /** Of those, the ones that went to per-thread cells, which only an earlier release had. */
  public final long ownedOperations;

  /** Writes that changed nothing and were left out, which only an earlier release did. */
  public final long skipped;

  /** A rough estimate, which only the JSON and the metrics give. */
  public final long savedNanos;

  public final long instances;

  /** The instances that have stripes at the time of the report. */
  public final long active;

  /** True for a report of an earlier release, which does not say what is striped now. */
  public final boolean activeUnknown;

  /** An estimate of the adds that went to the real field because a trial had paused the stripes. */
  public final long pausedOperations;

  /** In a merged profile, those of the {@link #operations} that came from runs with no profile. */
  public final long unprofiledOperations;

  /** Whether an instance found the table of striped counters full. */
  public final boolean capReached;

  public final long settles;
  public final long longestSettleNanos;

  /** The {@link Barriers} that its reads caused. */
  public final long barriers;

  /** How often stripes were dropped, by reason. */
  public final Map<String, Long> drops;

  private StripingSummary(Builder builder) {
    operations = builder.operations;
    ownedOperations = builder.ownedOperations;
    skipped = builder.skipped;
    savedNanos = builder.savedNanos;
    instances = builder.instances;
    active = builder.active;
    activeUnknown = builder.activeUnknown;
    pausedOperations = builder.pausedOperations;
    unprofiledOperations = builder.unprofiledOperations;
    capReached = builder.capReached;
    settles = builder.settles;
    longestSettleNanos = builder.longestSettleNanos;
    barriers = builder.barriers;
    drops = Collections.unmodifiableMap(new TreeMap<>(builder.drops));
  }

  /**
   * Collects the values of a {@link StripingSummary}. What is left unset is zero, false or empty.
   */
  public static final class Builder {
    public long operations;
    public long ownedOperations;
    public long skipped;
    public long savedNanos;
    public long instances;
    public long active;
    public boolean activeUnknown;
    public long pausedOperations;
    public long unprofiledOperations;
    public boolean capReached;
    public long settles;
    public long longestSettleNanos;
    public long barriers;
    public final Map<String, Long> drops = new TreeMap<>();

    /** Adds another's figures, or throws {@link ArithmeticException} if they no longer fit. */
    public Builder add(StripingSummary other) {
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

    public StripingSummary build() {
      return new StripingSummary(this);
    }
  }
}
