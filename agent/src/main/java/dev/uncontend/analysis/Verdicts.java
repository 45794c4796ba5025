package dev.uncontend.analysis;

import dev.uncontend.model.Use;
import dev.uncontend.model.Verdict;
import java.util.Map;

/** Picks the verdict for a contended field from the mix of its operations. */
public final class Verdicts {
  /** From this share of writes that change nothing, it pays to look at the value first. */
  public static final double MOSTLY_UNCHANGED = 0.8;

  /**
   * Sets decide the verdict, and compare-and-sets prevail over adds, only if they are this many
   * times as frequent. A lock has one set for each compare-and-set, so with a factor near 1
   * sampling noise would pick its verdict.
   */
  private static final double CLEAR_MAJORITY = 3.5;

  /** With more reads than this for each write, the readers bear most of the cost. */
  private static final double READS_PER_SET = 4;

  private Verdicts() {}

  /**
   * The verdict for a field.
   *
   * @param operations the number of operations of each use
   * @param addsPerSettle how many striped adds make up for one settle, which every other operation
   *     causes
   */
  public static Verdict of(Map<Use, Double> operations, int addsPerSettle) {
    double adds = operations.getOrDefault(Use.ADD, 0.0);
    double used = operations.getOrDefault(Use.ADD_AND_USE, 0.0);
    double compares = operations.getOrDefault(Use.CAS, 0.0);
    double sets = operations.getOrDefault(Use.SET, 0.0);
    double reads = operations.getOrDefault(Use.READ, 0.0);
    double otherWrites = used + compares + sets;
    if ((otherWrites + reads) * addsPerSettle <= adds) {
      return Verdict.STRIPE;
    }
    // Each pass of a compare-and-set loop reads once, and that read is part of the write.
    double plainReads = Math.max(0, reads - compares);
    if (plainReads > READS_PER_SET * otherWrites
        || (adds > otherWrites * addsPerSettle && plainReads > otherWrites)) {
      return used > adds + sets ? Verdict.RESULT_USED : Verdict.READ_HEAVY;
    }
    if (used * CLEAR_MAJORITY >= compares && used * CLEAR_MAJORITY >= sets) {
      return Verdict.RESULT_USED;
    }
    return compares * CLEAR_MAJORITY >= sets ? Verdict.CAS_LOOP : Verdict.SHARED_WRITE;
  }
}
