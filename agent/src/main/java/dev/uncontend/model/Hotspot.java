package dev.uncontend.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One sampled field, over all its instances. */
public final class Hotspot {
  public final String name;

  /**
   * For an atomic inside a JDK object that is named after the object's holder, its own field;
   * otherwise empty.
   */
  public final String jdkField;

  /**
   * False if no field was found, and the name is {@code Class.method:line}, or a monitor's method.
   */
  public final boolean resolved;

  /** The simple name of the class that the word is written through, or "volatile". */
  public final String type;

  public final Access access;
  public final Role role;

  /** Whether the word's bits are those of a double or a float. */
  public final boolean holdsDouble;

  /** Whether some code branches on what a write returns. */
  public final boolean resultTested;

  /** The fields that hold the object which the word is in, hottest first. */
  public final List<String> heldBy;

  /** If it is falsely shared, the hotspots on its cache line, which may include itself. */
  public final List<String> sharesLineWith;

  /** The jar or module that declares the field, with its version; empty if unknown. */
  public final String jar;

  public final boolean contended;

  /**
   * Whether two threads wrote one instance often over the same stretch of time, on any number of
   * cores.
   */
  public final boolean shared;

  /**
   * Whether the cache line was at its limit, so that more cores cannot help. Never if it was
   * repaired.
   */
  public final boolean saturated;

  public final Verdict verdict;

  /** Whether the agent can stripe its adds. */
  public final boolean automatic;

  /** Why the agent cannot stripe it or did not, with the line responsible. */
  public final Obstacle obstacle;

  public final Counts counts;
  public final long reads;
  public final long handoffs;
  public final long threads;
  public final List<String> threadNames;
  public final long instances;
  public final long samples;
  public final long lostNanos;

  /** The part of {@link #lostNanos} that went into spinning for a lock and waking its waiters. */
  public final long spinNanos;

  /** The time that threads were blocked or parked on it. */
  public final long waitedNanos;

  public final long predictedSavedNanos;

  /** Busiest first. */
  public final List<Site> sites;

  /** For an atomic inside the JDK, the application frame that leads to it most often. */
  public final @Nullable Location caller;

  /** Costliest first. */
  public final List<Stack> stacks;

  public final List<Moment> timeline;

  /** Busiest first; empty unless the atomic is an array. */
  public final List<Element> elements;

  /** Present only if the field was contended, and its code could be searched. */
  public final @Nullable FieldUses uses;

  /** Present if the field had stripes, and always in a report without a profile. */
  public final @Nullable StripingSummary striping;

  private Hotspot(Builder builder) {
    this.name = builder.name;
    this.resolved = builder.resolved;
    this.type = builder.type;
    this.access = builder.access;
    this.role = builder.role;
    this.holdsDouble = builder.holdsDouble;
    this.resultTested = builder.resultTested;
    this.heldBy = List.copyOf(builder.heldBy);
    this.sharesLineWith = List.copyOf(builder.sharesLineWith);
    this.jar = builder.jar;
    this.contended = builder.contended;
    this.shared = builder.shared;

    this.verdict = builder.verdict;
    this.automatic = builder.automatic;
    this.obstacle = builder.obstacle;
    this.counts = builder.counts;
    this.reads = builder.reads;
    this.handoffs = builder.handoffs;
    this.threads = builder.threads;
    this.threadNames = List.copyOf(builder.threadNames);
    this.instances = builder.instances;
    this.samples = builder.samples;
    this.lostNanos = builder.lostNanos;
    this.spinNanos = builder.spinNanos;
    this.waitedNanos = builder.waitedNanos;
    this.uses = builder.uses;
    this.jdkField = builder.jdkField;
    this.predictedSavedNanos = builder.predictedSavedNanos;
    this.sites = List.copyOf(builder.sites);
    this.caller = builder.caller;
    this.stacks = List.copyOf(builder.stacks);
    this.timeline = List.copyOf(builder.timeline);
    this.elements = List.copyOf(builder.elements);
    this.striping = builder.striping;
    this.saturated = builder.saturated && !wasRepaired();
  }

  /** Whether the atomic is a volatile field that is written through a field updater. */
  public boolean isUpdater() {
    return access == Access.UPDATER;
  }

  /**
   * Whether the field holds an adder or an accumulator, whose cells are written through a handle.
   */
  public boolean isAdder() {
    return type.endsWith("Adder") || type.endsWith("Accumulator") || type.equals("ExactCounter");
  }

  public boolean isArray() {
    AtomicType known = AtomicType.named(type);
    return !elements.isEmpty() || (known != null && known.shape == AtomicType.Shape.ARRAY);
  }

  /** What a run must {@linkplain Report#sees see} to find it contended. */
  public List<String> needsToBeSeen() {
    return sharesLineWith.isEmpty()
        ? List.of(access.key)
        : List.of(access.key, Report.FALSE_SHARING);
  }

  /** What a run must {@linkplain Report#sees see} to find threads waiting for it. */
  public String kindOfWait() {
    return access == Access.SYNCHRONIZER ? Report.PARKING : Access.MONITOR.key;
  }

  /** False for a monitor, and for a lock that is known from its waiters alone. */
  public boolean hasCountedWrites() {
    return access != Access.MONITOR && (counts.operations > 0 || waitedNanos == 0);
  }

  /** CPU time lost and time waited together, by which findings are ranked. */
  public double costNanos() {
    return (double) lostNanos + (double) waitedNanos;
  }

  /** The name of the field that holds the word itself, which patterns and baselines go by. */
  public String fieldName() {
    return jdkField.isEmpty() ? name : jdkField;
  }

  /** The verdict or, if it is not contended, the one that its write sites suggest. */
  public Verdict likelyVerdict() {
    if (contended) {
      return verdict;
    }
    for (Site site : sites) {
      if (site.use != Use.ADD
          && site.use != Use.READ
          && site.counts.operations * 100.0 > counts.operations) {
        return site.use == Use.CAS
            ? Verdict.CAS_LOOP
            : site.use == Use.SET ? Verdict.SHARED_WRITE : Verdict.RESULT_USED;
      }
    }
    return Verdict.STRIPE;
  }

  /**
   * Whether most of its adds went to stripes, a trial's pauses aside. Without a profile the other
   * adds are not counted, and it was repaired unless it has an obstacle other than a withdrawal.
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

  /** A report of an earlier release also calls writes automatic that it could skip. */
  public boolean canBeStriped() {
    return automatic && verdict == Verdict.STRIPE;
  }

  /** The adds that went to stripes. */
  public long stripedOperations() {
    return striping == null ? 0 : striping.operations;
  }

  /** Whether an instance has stripes at the time of the report, as far as the report says. */
  public boolean isStripedNow() {
    return striping != null && (striping.active > 0 || striping.activeUnknown);
  }

  /** Whether it was repaired until it was taken out of the approved file. */
  public boolean wasWithdrawn() {
    return wasRepaired() && !isStripedNow() && obstacle.is(Obstacle.Kind.NOT_LISTED_BY_STRIPE);
  }

  /** Collects the values of a {@link Hotspot}. What is left unset is zero, false or empty. */
  public static final class Builder {
    public final String name;
    public boolean resolved;
    public String type = "";
    public Access access = Access.ATOMIC;
    public Role role = Role.UNKNOWN;
    public boolean holdsDouble;
    public boolean resultTested;
    public List<String> heldBy = List.of();
    public List<String> sharesLineWith = List.of();
    public String jar = "";
    public boolean contended;
    public boolean shared;
    public boolean saturated;
    public Verdict verdict = Verdict.NOT_CONTENDED;
    public boolean automatic;
    public Obstacle obstacle = Obstacle.NONE;
    public Counts counts = Counts.NONE;
    public long reads;
    public long handoffs;
    public long threads;
    public List<String> threadNames = List.of();
    public long instances;
    public long samples;
    public long lostNanos;
    public long spinNanos;
    public long waitedNanos;
    public @Nullable FieldUses uses;
    public String jdkField = "";
    public long predictedSavedNanos;
    public List<Site> sites = List.of();
    public @Nullable Location caller;
    public List<Stack> stacks = List.of();
    public List<Moment> timeline = List.of();
    public List<Element> elements = List.of();
    public @Nullable StripingSummary striping;

    public Builder(String name) {
      this.name = name;
    }

    public Hotspot build() {
      return new Hotspot(this);
    }
  }
}
