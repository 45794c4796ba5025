package dev.uncontend.profile.collect;

import dev.uncontend.profile.decode.WaitingSample;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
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
    return all || oldestFirst.size() > MOST_SAMPLES ? oldestFirst.pollFirst() : null;
  }

  /** The samples whose code must be read now. They stay in the backlog. */
  List<WaitingSample> takeDueToExplain(long now) {
    List<WaitingSample> due = new ArrayList<>();
    for (Iterator<WaitingSample> each = perishable.iterator(); each.hasNext(); ) {
      WaitingSample waiting = each.next();
      boolean contended =
          waiting.sample.inRivalry && waiting.probe != null && waiting.probe.showsContention();
      if (waiting.explanation != null) {
        each.remove();
      } else if (contended || now - waiting.sample.nanos >= PERISHABLE_NANOS) {
        each.remove();
        due.add(waiting);
      }
    }
    return due;
  }
}
