package dev.uncontend.model;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One field, summed over all its instances. What is left unset is zero, false or empty. */
public final class Hotspot {
  public final String name;

  /** If the name is that of a field which holds a JDK object, the atomic field in that object. */
  public String jdkField = "";

  /** False if no field was found. The name is then that of a line, or of a monitor's method. */
  public boolean resolved;

  /** The simple name of the class that the field is written through, or "volatile". */
  public String type = "";

  public Access access = Access.ATOMIC;
  public Role role = Role.UNKNOWN;

  /** Whether its bits are those of a double or a float. */
  public boolean holdsDouble;

  /** Whether some code branches on what a write returns. */
  public boolean resultTested;

  /** The fields that hold the object which this field belongs to, busiest first. */
  public List<String> heldBy = List.of();

  /** If it is falsely shared, the hotspots on its cache line, which may include itself. */
  public List<String> sharesLineWith = List.of();

  /** The jar or module that declares the field, with its version; empty if unknown. */
  public String jar = "";

  public boolean contended;

  /** Whether two threads took turns at writing one instance. This shows on a single core too. */
  public boolean shared;

  /** Whether its cache line was at its limit at some time. Reports use {@link #isSaturated}. */
  public boolean saturated;

  public Verdict verdict = Verdict.NOT_CONTENDED;

  /** Whether the agent can stripe its adds. */
  public boolean automatic;

  /** Why the agent cannot stripe it or did not, with the line responsible. */
  public Obstacle obstacle = Obstacle.NONE;

  public Counts counts = Counts.NONE;
  public long reads;
  public long handoffs;
  public long threads;
  public List<String> threadNames = List.of();
  public long instances;
  public long samples;
  public long lostNanos;

  /** The part of {@link #lostNanos} that went into spinning for a lock and waking its waiters. */
  public long spinNanos;

  /** The time that threads were blocked or parked on it. */
  public long waitedNanos;

  public long predictedSavedNanos;

  /** Busiest first. */
  public List<Site> sites = List.of();

  /** For an atomic inside the JDK, the application frame that leads to it most often. */
  public @Nullable Location caller;

  /** Costliest first. */
  public List<Stack> stacks = List.of();

  public List<Moment> timeline = List.of();

  /** Busiest first; empty unless the atomic is an array. */
  public List<Element> elements = List.of();

  /** Present only if the field was contended, and its code could be searched. */
  public @Nullable FieldUses uses;

  /** Present if the field had stripes, and always in a report without a profile. */
  public @Nullable StripingSummary striping;

  public Hotspot(String name) {
    this.name = name;
  }

  /** Whether the field holds an adder or an accumulator. */
  public boolean isAdder() {
    return type.endsWith("Adder") || type.endsWith("Accumulator") || type.equals("ExactCounter");
  }

  public boolean isArray() {
    AtomicType known = AtomicType.named(type);
    return !elements.isEmpty() || (known != null && known.shape == AtomicType.Shape.ARRAY);
  }

  /** Whether its cache line limits the program, so that more cores cannot help. */
  public boolean isSaturated() {
    return saturated && !wasRepaired();
  }

  /** False for a monitor, and for a lock that is known only from the threads that wait for it. */
  public boolean hasCountedWrites() {
    return access != Access.MONITOR && (counts.operations > 0 || waitedNanos == 0);
  }

  /** The sum of CPU time lost and time waited, by which findings are ranked. */
  public double costNanos() {
    return (double) lostNanos + (double) waitedNanos;
  }

  /** The name that patterns and baselines match: that of the field which is itself written. */
  public String fieldName() {
    return jdkField.isEmpty() ? name : jdkField;
  }

  /** The sites that write it, busiest first. */
  public List<Site> writeSites() {
    List<Site> writes = new ArrayList<>();
    for (Site site : sites) {
      if (site.use != Use.READ) {
        writes.add(site);
      }
    }
    return writes;
  }

  /**
   * Whether most of its adds went to stripes, not counting those made while a trial had paused the
   * stripes. A run without a profile counts only the striped adds. There it was repaired if it has
   * any, and no obstacle other than its removal from the approved file.
   */
  public boolean wasRepaired() {
    if (striping == null) {
      return false;
    }
    if (striping.skipped > 0) {
      return true;
    }
    if (counts.operations == 0) {
      return striping.operations > 0
          && (!obstacle.exists() || obstacle.is(Obstacle.Kind.NOT_LISTED_BY_STRIPE));
    }
    return striping.operations - striping.unprofiledOperations
        > Math.max(0, counts.operations - striping.pausedOperations) / 2;
  }

  /** The verdict matters too, since earlier releases also called skippable writes automatic. */
  public boolean canBeStriped() {
    return automatic && verdict == Verdict.STRIPE;
  }

  /** The adds that went to stripes. */
  public long stripedOperations() {
    return striping == null ? 0 : striping.operations;
  }

  /** Whether an instance has stripes at the time of the report, or the report does not say. */
  public boolean isStripedNow() {
    return striping != null && (striping.active > 0 || striping.activeUnknown);
  }

  /** Whether it was repaired until it was taken out of the approved file. */
  public boolean wasWithdrawn() {
    return wasRepaired() && !isStripedNow() && obstacle.is(Obstacle.Kind.NOT_LISTED_BY_STRIPE);
  }

  /** Whether it was repaired, and that repair has not been withdrawn. */
  public boolean isRepaired() {
    return wasRepaired() && !wasWithdrawn();
  }
}
