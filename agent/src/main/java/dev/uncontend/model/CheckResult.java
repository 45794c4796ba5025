package dev.uncontend.model;

import java.util.ArrayList;
import java.util.List;

/** Why a report fails a build, if it does. A new one passes. */
public final class CheckResult {
  /** Why a run could not have shown what the check looks for. */
  public enum Doubt {
    NONE,
    LACK_OF_CORES,
    NO_PARALLEL_WRITERS,
    /** Threads shared a very busy field, but did not run at the same time. */
    WRITERS_NEVER_MET,
    SHARING_NOT_JUDGED,
    NOT_PROFILED
  }

  /** The contended hotspots that are new or have grown, and are not allowed. */
  public final List<Change> regressions = new ArrayList<>();

  /** Under {@code check --shared}, the shared hotspots that are new and not allowed. */
  public final List<Hotspot> shared = new ArrayList<>();

  /** Hotspots that cost more, but pass since the baseline had a different share of the machine. */
  public final List<String> unclear = new ArrayList<>();

  /** Hotspots of kinds that the check was not asked about, and that do not fail it. */
  public final List<String> otherKinds = new ArrayList<>();

  /** Required patterns that match no written field. */
  public List<String> neverWritten = List.of();

  /** Required patterns that match no striped field. */
  public List<String> neverStriped = List.of();

  public Doubt doubt = Doubt.NONE;
  public boolean bySharing;
  public boolean allowsInconclusive;

  /** Whether {@code --require-striped} was given and met, which needs no conclusive profile. */
  public boolean stripedAsRequired;

  public boolean passed() {
    return regressions.isEmpty()
        && shared.isEmpty()
        && neverWritten.isEmpty()
        && neverStriped.isEmpty()
        && (doubt == Doubt.NONE || allowsInconclusive || stripedAsRequired);
  }
}
