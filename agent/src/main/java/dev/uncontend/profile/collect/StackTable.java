package dev.uncontend.profile.collect;

import dev.uncontend.bounded.MemoryBudget;
import dev.uncontend.model.Stack;
import dev.uncontend.profile.decode.Observation;
import java.util.ArrayList;
import java.util.List;

/** The call stacks that reach one field, among which its lost time is shared. */
final class StackTable {
  static final int MOST_STACKS = 256;

  private static final int BYTES_PER_STACK = 120;
  private static final int BYTES_PER_FRAME = 8;

  /** Of the stand-in, which is kept whatever is left of the budget. */
  private static final int STAND_IN_FRAMES = 10;

  private final MemoryBudget budget;
  private Tally<List<String>> stacks = new Tally<>(MOST_STACKS);
  private int count;

  /** Stands in for a field that has no whole stack. */
  private List<String> topOfFirst = List.of();

  StackTable(MemoryBudget budget) {
    this.budget = budget;
  }

  void add(Observation seen) {
    List<String> whole = seen.explanation.wholeStack;
    if (whole != null) {
      add(whole, seen.sample.weight);
    } else if (topOfFirst.isEmpty()) {
      keepTop(seen.explanation.path.stack().names());
    }
  }

  /** The names are interned, and outermost first. */
  void add(List<String> frames, double weight) {
    if (stacks.contains(frames)) {
      stacks.add(frames, weight);
    } else if (budget.take(bytesOf(frames), frames)) {
      List<List<String>> mayBeDropped = count < MOST_STACKS ? List.of() : stacks.heaviestFirst();
      stacks.add(List.copyOf(frames), weight);
      count++;
      for (List<String> earlier : mayBeDropped) {
        if (!stacks.contains(earlier)) {
          release(earlier);
        }
      }
    } else if (topOfFirst.isEmpty()) {
      keepTop(frames);
    }
  }

  private void keepTop(List<String> frames) {
    int size = frames.size();
    topOfFirst = List.copyOf(frames.subList(Math.max(0, size - STAND_IN_FRAMES), size));
  }

  private void release(List<String> frames) {
    budget.giveBack(bytesOf(frames), frames);
    count--;
  }

  private static long bytesOf(List<String> frames) {
    return BYTES_PER_STACK + (long) BYTES_PER_FRAME * frames.size();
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
    for (List<String> frames : stacks.heaviestFirst()) {
      release(frames);
    }
    stacks = new Tally<>(MOST_STACKS);
  }
}
