package dev.uncontend.collect;

import dev.uncontend.model.Stack;
import java.util.ArrayList;
import java.util.List;

/** The call stacks that reach one field, among which its lost time is shared. */
final class StackTable {
  static final int MOST_STACKS = 256;

  private static final int BYTES_PER_STACK = 120;

  /** A reference, and a generous share of the name, which stacks have in common. */
  private static final int BYTES_PER_FRAME = 16;

  private final Allowance allowance;
  private final Tally<List<String>> stacks = new Tally<>(MOST_STACKS);
  private long taken;

  /** Stands in for a field that was never sampled with a whole stack. */
  private List<String> topOfFirst = List.of();

  StackTable(Allowance allowance) {
    this.allowance = allowance;
  }

  void add(Observation seen) {
    if (!seen.sample.wholeStack) {
      topOfFirst = topOfFirst.isEmpty() ? seen.stack.names() : topOfFirst;
      return;
    }
    List<String> frames = seen.stack.names();
    // A table that has been full makes its own room.
    if (!stacks.contains(frames) && !stacks.overflowed()) {
      long bytes = BYTES_PER_STACK + (long) BYTES_PER_FRAME * frames.size();
      if (!allowance.take(bytes)) {
        return;
      }
      taken += bytes;
    }
    stacks.add(frames, seen.sample.weight);
  }

  List<Stack> toStacks(double lostNanos) {
    double total = stacks.total();
    List<Stack> result = new ArrayList<>();
    for (List<String> frames : stacks.heaviestFirst()) {
      result.add(new Stack(frames, Math.round(lostNanos * stacks.weightOf(frames) / total)));
    }
    if (result.isEmpty() && !topOfFirst.isEmpty()) {
      result.add(new Stack(topOfFirst, Math.round(lostNanos)));
    }
    return result;
  }

  boolean overflowed() {
    return stacks.overflowed();
  }

  void discard() {
    allowance.giveBack(taken);
  }
}
