package dev.uncontend.model;

import java.util.ArrayList;
import java.util.List;

/** Why a report fails a build, if it does. */
public final class CheckResult {
  /** Why a run could not have shown what the check looks for. */
  public enum Doubt {
    NONE,
    LACK_OF_CORES,
    NO_PARALLEL_WRITERS,

    /** Threads took turns at a very busy field, so they would have fought had they run at once. */
    WRITERS_NEVER_MET,

    SHARING_NOT_JUDGED,
    NOT_PROFILED
  }

  /** The contended hotspots that are new or have grown, and are not allowed. */
  public final List<Change> regressions;

  /** In a check by sharing, the shared hotspots that are new and not allowed. */
  public final List<Hotspot> shared;

  /** Those that cost more than in a baseline which had another share of the machine. They pass. */
  public final List<String> unclear;

  /** Hotspots of kinds that the check was not asked about, and that do not fail it. */
  public final List<String> otherKinds;

  /** Required patterns that match no written field. */
  public final List<String> neverWritten;

  /** Required patterns that match no striped field. */
  public final List<String> neverStriped;

  public final Doubt doubt;
  public final boolean bySharing;

  /** Whether the fields that had to be striped were, which needs no conclusive profile. */
  public final boolean stripedAsRequired;

  private final boolean allowsDoubt;

  private CheckResult(Builder builder) {
    regressions = List.copyOf(builder.regressions);
    shared = List.copyOf(builder.shared);
    unclear = List.copyOf(builder.unclear);
    otherKinds = List.copyOf(builder.otherKinds);
    neverWritten = List.copyOf(builder.neverWritten);
    neverStriped = List.copyOf(builder.neverStriped);
    doubt = builder.doubt;
    bySharing = builder.bySharing;
    stripedAsRequired = builder.stripedAsRequired;
    allowsDoubt = builder.allowsDoubt;
  }

  public boolean passed() {
    return regressions.isEmpty()
        && shared.isEmpty()
        && neverWritten.isEmpty()
        && neverStriped.isEmpty()
        && (doubt == Doubt.NONE || allowsDoubt || stripedAsRequired);
  }

  /** Collects the values of a {@link CheckResult}. Unless they are set, it passes. */
  public static final class Builder {
    public final List<Change> regressions = new ArrayList<>();
    public final List<Hotspot> shared = new ArrayList<>();
    public final List<String> unclear = new ArrayList<>();
    public final List<String> otherKinds = new ArrayList<>();
    public List<String> neverWritten = List.of();
    public List<String> neverStriped = List.of();
    public Doubt doubt = Doubt.NONE;
    public boolean bySharing;
    public boolean stripedAsRequired;
    public boolean allowsDoubt;

    public CheckResult build() {
      return new CheckResult(this);
    }
  }
}
