package dev.uncontend.repair.stripe;

import dev.uncontend.profile.explain.naming.CallStack;
import dev.uncontend.repair.DropReason;
import dev.uncontend.repair.RepairStats;
import dev.uncontend.repair.RepairedWord;
import dev.uncontend.repair.stripe.runtime.AddCounts;
import dev.uncontend.repair.stripe.runtime.StripedCounter;
import java.lang.StackWalker.StackFrame;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The sweeper's record of one counter: what it has reported so far, and what the last round added.
 */
public final class SweptCounter {
  public final StripedCounter counter;
  final RepairedWord word;
  final long since;

  /** The key of the call site that the counter was striped at. */
  final long site;

  final RetentionPolicy retention;

  /** Why the sweeper dropped the stripes, if it did. */
  @Nullable DropReason dropReason;

  // The latest round.
  public RepairStats news = new RepairStats();
  public long reads;
  int writers;

  private AddCounts reported = new AddCounts(0, 0, 0, 0);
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

  /** Folds the counter, unless that would be dear, and works out what is new. */
  void sweep(int cores) {
    int sharedWriters = counter.hasOnlySharedCells() ? counter.sweep() : 0;
    AddCounts counts = counter.counts();
    news = new RepairStats();
    news.wasStriped = true;
    news.figures.operations = counts.adds - reported.adds;
    news.figures.ownedOperations = counts.ownedAdds - reported.ownedAdds;
    news.figures.settles = counter.settles() - reportedSettles;
    news.figures.barriers = counts.barriers - reported.barriers;
    news.figures.longestSettleNanos = counter.longestSettleNanos();
    reads = counter.reads() - reportedReads;
    // Cells that a barrier has closed no longer tell who wrote them, so the last round's number
    // stands.
    boolean closed = news.figures.ownedOperations > 0 && counts.owners == 0;
    writers =
        Math.min(cores, Math.max(Math.max(sharedWriters, counts.owners), closed ? writers : 0));
    news.sharedAdds = writers > 1 ? Math.max(0, news.figures.operations) : 0;
    reported = counts;
    reportedReads += reads;
    reportedSettles += news.figures.settles;
  }
}
