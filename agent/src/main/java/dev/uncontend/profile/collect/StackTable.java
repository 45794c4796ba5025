package dev.uncontend.profile.collect;

import dev.uncontend.bounded.MemoryBudget;
import dev.uncontend.model.Stack;
import dev.uncontend.profile.explain.Explanation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The call stacks that reach one field. Its lost and waited time is shared among them. */
final class StackTable extends TopTable<List<String>, StackTable.StackLog> {
  static final int MAX_STACKS = 256;

  private static final int BYTES_PER_STACK = 120;
  private static final int BYTES_PER_FRAME = 8;
  private static final int FALLBACK_FRAMES = 10;

  private final MemoryBudget budget;

  /** The top of the first stack that was incomplete or did not fit the budget. */
  private List<String> fallback = List.of();

  /** One stack, with the weights by which it shares in each kind of cost. */
  final class StackLog implements TopTable.Entry {
    final List<String> frames;
    double operations;
    double waitedNanos;

    StackLog(List<String> frames) {
      this.frames = frames;
    }

    @Override
    public double weight() {
      return operations + waitedNanos;
    }

    @Override
    public void discard() {
      budget.giveBack(bytesOf(frames), frames);
    }
  }

  StackTable(MemoryBudget budget) {
    super(MAX_STACKS);
    this.budget = budget;
  }

  void add(Explanation write, double operations, double waitedNanos) {
    if (write.wholeStack != null) {
      add(write.wholeStack, operations, waitedNanos);
    } else if (fallback.isEmpty()) {
      keepAsFallback(write.path.stack().names());
    }
  }

  /** The names of the frames must be interned, and outermost first. */
  void add(List<String> frames, double operations, double waitedNanos) {
    StackLog stack = get(frames);
    if (stack == null && budget.take(bytesOf(frames), frames)) {
      List<String> copy = List.copyOf(frames);
      stack = insert(copy, new StackLog(copy));
    }
    if (stack != null) {
      stack.operations += operations;
      stack.waitedNanos += waitedNanos;
    } else if (fallback.isEmpty()) {
      keepAsFallback(frames);
    }
  }

  private void keepAsFallback(List<String> frames) {
    int size = frames.size();
    fallback = List.copyOf(frames.subList(Math.max(0, size - FALLBACK_FRAMES), size));
  }

  private static long bytesOf(List<String> frames) {
    return BYTES_PER_STACK + (long) BYTES_PER_FRAME * frames.size();
  }

  /**
   * Shares out these totals, costliest stack first. The fallback gets what no stack accounts for.
   */
  List<Stack> toStacks(double lostNanos, double waitedNanos) {
    double allOperations = 0;
    double allWaits = 0;
    for (StackLog stack : all()) {
      allOperations += stack.operations;
      allWaits += stack.waitedNanos;
    }
    List<Stack> result = new ArrayList<>();
    for (StackLog stack : heaviestFirst()) {
      double lost = stack.operations == 0 ? 0 : lostNanos * stack.operations / allOperations;
      double waited = stack.waitedNanos == 0 ? 0 : waitedNanos * stack.waitedNanos / allWaits;
      result.add(new Stack(stack.frames, Math.round(lost), Math.round(waited)));
    }
    long lostRest = allOperations == 0 ? Math.round(lostNanos) : 0;
    long waitedRest = allWaits == 0 ? Math.round(waitedNanos) : 0;
    if (!fallback.isEmpty() && (result.isEmpty() || lostRest + waitedRest > 0)) {
      result.add(new Stack(fallback, lostRest, waitedRest));
    }
    if (allWaits > 0) {
      result.sort(Comparator.comparingDouble(Stack::costNanos).reversed());
    }
    return result;
  }
}
