package dev.uncontend.model;

import java.util.List;

/** Why a report fails a build, if it does. */
public final class CheckResult {
  /** The contended hotspots that are new or have grown, and are not allowed. */
  public final List<Change> regressions;

  /** Those that cost more than in a baseline which had another share of the machine. They pass. */
  public final List<String> unclear;

  /** Contended hotspots of kinds that the check was not asked about, and that do not fail it. */
  public final List<String> otherKinds;

  /** Required patterns that match no written field. */
  public final List<String> neverWritten;

  /** Required patterns that match no striped field. */
  public final List<String> neverStriped;

  /** Whether the run could not have shown contention. */
  public final boolean inconclusive;

  public CheckResult(
      List<Change> regressions,
      List<String> unclear,
      List<String> otherKinds,
      List<String> neverWritten,
      List<String> neverStriped,
      boolean inconclusive) {
    this.regressions = List.copyOf(regressions);
    this.unclear = List.copyOf(unclear);
    this.otherKinds = List.copyOf(otherKinds);
    this.neverWritten = List.copyOf(neverWritten);
    this.neverStriped = List.copyOf(neverStriped);
    this.inconclusive = inconclusive;
  }

  public boolean passed() {
    return regressions.isEmpty()
        && neverWritten.isEmpty()
        && neverStriped.isEmpty()
        && !inconclusive;
  }
}
