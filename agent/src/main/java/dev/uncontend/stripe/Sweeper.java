package dev.uncontend.stripe;

import dev.uncontend.adders.exact.Stripes;
import dev.uncontend.analysis.CostModel;
import dev.uncontend.runtime.stripe.Barrier;
import dev.uncontend.runtime.stripe.Ownership;
import dev.uncontend.runtime.stripe.StripeTable;
import dev.uncontend.runtime.stripe.StripedCounter;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Visits every striped counter in each round. It folds the counter, books what it did, moves it
 * between shared and owned cells, and drops it once it no longer needs stripes. That bounds how
 * stale a raw read can be, and how long a dead object is kept.
 */
final class Sweeper {
  private final StripeTable table;
  private final Ownership ownership;
  private final Candidates candidates;
  private final Journal journal;
  private final @Nullable ForcedPace pace;
  private final int cores;
  private final BarrierBudget budget;
  private final IdentityHashMap<StripedCounter, Account> accounts = new IdentityHashMap<>();
  private boolean mayOwn;

  private long sweptAt;

  /** A pace means {@code force}. */
  Sweeper(
      StripeTable table,
      Ownership ownership,
      Candidates candidates,
      Journal journal,
      @Nullable ForcedPace pace,
      int cores,
      long now) {
    this.table = table;
    this.ownership = ownership;
    this.candidates = candidates;
    this.journal = journal;
    this.pace = pace;
    this.cores = cores;
    this.budget = new BarrierBudget(pace != null, now);
    this.sweptAt = now;
  }

  /** Lets counters have owned cells from now on. */
  synchronized void allowOwnedCells(Barrier barrier) {
    ownership.begin(barrier);
    mayOwn = true;
  }

  /** Whether a counter may be given owned cells at this moment. */
  synchronized boolean offersOwnedCells(long now) {
    return mayOwn && budget.allowsOwnedCells(now);
  }

  /** With {@code ending}, all stripes have been dropped because the agent stops. */
  synchronized void sweep(long now, boolean ending) {
    List<Account> round = accountsOfTable(now);
    boolean anyOwned = false;
    for (Account account : round) {
      anyOwned |= account.counter.isOwned();
    }

    if (budget.isSweepDue(anyOwned, now) || ownership.isClosing()) {
      ownership.close();
    }
    boolean full = table.isFull();
    for (Account account : round) {
      visit(account, full, now, ending);
    }
    if (pace != null) {
      restIfFlooded(round, pace, now);
    }
    if (mayOwn) {
      budget.update(ownership.barrierNanos(), now);
      offerOwnedCells(round, now);
    }
    book(round, now - sweptAt);
    sweptAt = now;
  }

  private List<Account> accountsOfTable(long now) {
    List<Account> round = new ArrayList<>();
    for (StripedCounter counter : table.counters()) {
      Account account = accounts.get(counter);
      if (account == null) {
        account = new Account(counter, pace != null, now);
        accounts.put(counter, account);
      }
      round.add(account);
    }
    return round;
  }

  private void visit(Account account, boolean tableIsFull, long now, boolean ending) {
    // Asked first, so that the figures of a finished counter are its last.
    boolean finished = account.counter.isFinished();
    account.sweep(cores);
    if (finished) {
      retire(account, now, ending);
      return;
    }
    if ((account.reads > 0 || account.news.figures.barriers > 0) && account.quiet.read(now)) {
      budget.scraped(now);
    }
    boolean hadPaid = account.retention.hasPaid();
    DropReason reason =
        account.retention.review(
            account.news.figures.operations, account.writers, tableIsFull, now);
    if (!hadPaid && account.retention.hasPaid()) {
      candidates.judge(account.site, true, now);
    }
    if (reason != null) {
      drop(account, reason);
    }
  }

  private void drop(Account account, DropReason reason) {
    account.dropReason = reason;
    if (account.counter.needsBarrier()) {
      // Otherwise the barrier would be charged to the counter's reads.
      ownership.close();
    }
    account.counter.drop();
  }

  private void retire(Account account, long now, boolean ending) {
    StripedCounter counter = account.counter;
    if (counter.wasDroppedForReads()) {
      account.news.dropped(DropReason.READS);
      candidates.backOff(account.subject.key, now, now - account.since);
    } else if (account.dropReason != null) {
      account.news.dropped(account.dropReason);
    } else if (!ending) {
      account.news.dropped(DropReason.UNSAFE);
    }
    if (!account.retention.hasPaid()) {
      candidates.judge(account.site, false, now);
    }
    table.remove(counter);
    accounts.remove(counter);
  }

  private void restIfFlooded(List<Account> round, ForcedPace forced, long now) {
    long reads = 0;
    for (Account account : round) {
      reads += account.reads;
    }
    if (forced.beginsRest(reads, now - sweptAt, now)) {
      for (Account account : round) {
        if (account.reads * Stripes.breakEven(cores) > account.news.figures.operations) {
          drop(account, DropReason.READS);
        }
      }
    }
  }

  private void offerOwnedCells(List<Account> round, long now) {
    for (Account account : round) {
      boolean deserves =
          account.news.figures.operations > 0 && (pace != null || account.quiet.hasPassed(now));
      if (deserves
          && budget.allowsOwnedCells(now)
          && !account.counter.isOwned()
          && account.counter.offerOwnedCells()) {
        account.quiet.offered(now);
      }
    }
  }

  /** The same threads may write several counters, so these share one bound on their saving. */
  private void book(List<Account> round, long nanos) {
    double sharedAdds = 0;
    for (Account account : round) {
      sharedAdds += (double) account.news.sharedAdds;
    }
    for (Account account : round) {
      StripingLog news = account.news;
      if (news.sharedAdds > 0) {
        news.mostSavedNanos =
            CostModel.mostSaved((double) nanos, account.writers)
                * (double) news.sharedAdds
                / sharedAdds;
      }
      journal.enter(account.subject, news);
    }
    journal.enterSideBySide(sharedAdds > 0 ? nanos : 0);
  }
}
