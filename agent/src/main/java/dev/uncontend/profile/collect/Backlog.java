package dev.uncontend.profile.collect;

import dev.uncontend.profile.decode.WaitingSample;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps samples until a report needs them, so that an application pays for no naming while it runs.
 * Two things cannot wait. The oldest samples must leave when there is no more room. And a class
 * loader other than the JVM's own may be closed or unloaded, so its code is read within seconds.
 */
final class Backlog {
  /** At the calm rate of sampling, the samples of some forty seconds. */
  static final int MOST_SAMPLES = 1024;

  /** Long enough for a framework to start undisturbed. */
  static final long PERISHABLE_NANOS = 5_000_000_000L;

  private final ArrayDeque<WaitingSample> oldestFirst = new ArrayDeque<>();
  private final ArrayDeque<WaitingSample> perishable = new ArrayDeque<>();

  void add(WaitingSample waiting) {
    oldestFirst.addLast(waiting);
    if (waiting.isPerishable) {
      perishable.addLast(waiting);
    }
  }

  /** Takes out the oldest sample if there are too many or, with {@code all}, if there is one. */
  @Nullable WaitingSample nextToCount(boolean all) {
    WaitingSample oldest =
        all || oldestFirst.size() > MOST_SAMPLES ? oldestFirst.pollFirst() : null;
    if (oldest != null && oldest.isPerishable && perishable.peekFirst() == oldest) {
      perishable.removeFirst();
    }
    return oldest;
  }

  /**
   * The samples whose code must be read now. They stay in the backlog. Once a busy one has been
   * read, all are due, so that its field does not lose its rarer samples.
   */
  List<WaitingSample> takeDueToExplain(long now) {
    boolean isAnyRead = false;
    for (WaitingSample waiting : perishable) {
      isAnyRead |= waiting.explanation != null;
    }
    List<WaitingSample> due = new ArrayList<>();
    while (!perishable.isEmpty()
        && (isAnyRead || now - perishable.getFirst().sample.nanos >= PERISHABLE_NANOS)) {
      due.add(perishable.removeFirst());
    }
    return due;
  }
}
