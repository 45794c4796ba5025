package dev.uncontend.collect;

import dev.uncontend.model.StripingSummary;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What striping has done for one field, or why it has not. */
final class StripingLog {
  final DistinctIds instances;
  long adds;

  /** The adds made while several threads were adding. Only those would have been contended. */
  long sharedAdds;

  /**
   * Bounds the saving. The cost of an add is learned just before striping, often from code that is
   * not yet compiled, and then overstates what a compiled add would lose.
   */
  double mostSavedNanos;

  long settles;
  long longestSettleNanos;
  boolean capReached;

  /** Whether an instance was striped because it was contended, not because it was forced. */
  boolean forContention;

  /** Why the last attempt to stripe an instance failed; empty if it did not. */
  String refusal = "";

  private final Map<String, Long> drops = new TreeMap<>();

  StripingLog(MemoryBudget budget) {
    instances = new DistinctIds(budget);
  }

  void dropped(String reason) {
    drops.put(reason, drops.getOrDefault(reason, 0L) + 1);
  }

  boolean wasDropped(String reason) {
    return drops.containsKey(reason);
  }

  boolean wasStriped() {
    return instances.count() > 0;
  }

  @Nullable StripingSummary toStriping(double savedPerAdd) {
    if (!wasStriped()) {
      return null;
    }
    long saved = Math.round(Math.min(mostSavedNanos, (double) sharedAdds * savedPerAdd));
    return new StripingSummary(
        adds, saved, instances.count(), capReached, settles, longestSettleNanos, drops);
  }
}
