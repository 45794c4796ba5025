package dev.uncontend.stripe;

import dev.uncontend.naming.CallStack;
import dev.uncontend.runtime.stripe.AddCounts;
import dev.uncontend.runtime.stripe.StripedCounter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The sweeper's record of one counter: what it has booked so far, and the counter's own policies.
 */
final class Account {
  final StripedCounter counter;
  final Subject subject;
  final long since;

  /** The key of the call site that the counter was striped at. */
  final long site;

  final Retention retention;
  final QuietSpell quiet;

  /** Why the sweeper dropped the stripes, if it did. */
  @Nullable DropReason dropReason;

  // The latest round.
  StripingLog news = new StripingLog();
  long reads;
  int writers;

  private AddCounts booked = new AddCounts(0, 0, 0);
  private long bookedReads;
  private long bookedSettles;
  private long bookedBarriers;

  Account(StripedCounter counter, boolean forced, long now) {
    this.counter = counter;
    this.subject = new Subject(counter.word, Objects.requireNonNull(counter.origin));
    this.since = now;
    this.site = new CallStack(Objects.requireNonNull(counter.origin)).siteKey();
    this.retention = new Retention(forced, now);
    this.quiet = new QuietSpell(now);
    counter.origin = null;
    if (counter.isOwned() || counter.barriers() > 0) {
      quiet.offered(now);
    }
  }

  /** Folds the counter, unless that would take a barrier, and works out what is new. */
  void sweep(int cores) {
    int sharedWriters = counter.isOwned() ? 0 : counter.sweep();
    AddCounts counts = counter.counts();
    news = new StripingLog();
    news.wasStriped = true;
    news.figures.operations = counts.adds - booked.adds;
    news.figures.ownedOperations = counts.ownedAdds - booked.ownedAdds;
    news.figures.settles = counter.settles() - bookedSettles;
    news.figures.barriers = counter.barriers() - bookedBarriers;
    news.figures.longestSettleNanos = counter.longestSettleNanos();
    reads = counter.reads() - bookedReads;
    // Cells that a barrier has closed no longer tell who wrote them, so the last round's number
    // stands.
    boolean closed = news.figures.ownedOperations > 0 && counts.owners == 0;
    writers =
        Math.min(cores, Math.max(Math.max(sharedWriters, counts.owners), closed ? writers : 0));
    news.sharedAdds = writers > 1 ? Math.max(0, news.figures.operations) : 0;
    booked = counts;
    bookedReads += reads;
    bookedSettles += news.figures.settles;
    bookedBarriers += news.figures.barriers;
  }
}
