package dev.uncontend.repair.stripe;

import dev.uncontend.profile.explain.naming.CallStack;
import dev.uncontend.repair.DropReason;
import dev.uncontend.repair.RepairStats;
import dev.uncontend.repair.RepairedWord;
import dev.uncontend.repair.stripe.runtime.StripedCounter;
import java.lang.StackWalker.StackFrame;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The sweeper's record of one counter: what it has reported so far, and what the last round added.
 */
final class SweptCounter {
  final StripedCounter counter;
  final RepairedWord word;
  final long since;

  /** The key of the call site that the counter was striped at. */
  final long site;

  final RetentionPolicy retention;

  /** Why the sweeper dropped the stripes, if it did. */
  @Nullable DropReason dropReason;

  // The latest round.
  RepairStats news = new RepairStats();
  long reads;
  int writers;

  private long reportedAdds;
  private long reportedReads;
  private long reportedSettles;

  SweptCounter(StripedCounter counter, boolean forced, long now) {
    StackFrame[] origin = Objects.requireNonNull(counter.origin);
    this.counter = counter;
    this.word = new RepairedWord(counter.word, origin);
    this.since = now;
    this.site = new CallStack(origin).siteKey();
    this.retention = new RetentionPolicy(forced, now);
    counter.origin = null;
  }

  /** Folds the counter, and works out what is new. */
  void sweep(int cores) {
    writers = Math.min(cores, counter.sweep());
    news = new RepairStats();
    news.wasStriped = true;
    news.figures.operations = counter.adds() - reportedAdds;
    news.figures.settles = counter.settles() - reportedSettles;
    news.figures.longestSettleNanos = counter.longestSettleNanos();
    reads = counter.reads() - reportedReads;
    news.sharedAdds = writers > 1 ? news.figures.operations : 0;
    reportedAdds += news.figures.operations;
    reportedReads += reads;
    reportedSettles += news.figures.settles;
  }
}
