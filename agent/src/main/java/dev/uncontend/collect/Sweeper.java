package dev.uncontend.collect;

import dev.uncontend.analysis.CostModel;
import dev.uncontend.model.Use;
import dev.uncontend.naming.CallStack;
import dev.uncontend.naming.Namer;
import dev.uncontend.runtime.Updaters;
import dev.uncontend.runtime.stripe.StripeTable;
import dev.uncontend.runtime.stripe.StripedCounter;
import java.lang.StackWalker.StackFrame;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Set;

/**
 * Settles every striped counter in each round, books what it did, and drops those that no longer
 * need stripes. That bounds how stale a raw read can be, and how long a dead object is kept.
 */
final class Sweeper {
  static final String READS = "reads dominated";

  private static final long REVIEW_NANOS = 1_000_000_000;

  /** Fewer adds than this in a review period cannot cost a noticeable share of a core. */
  private static final long FEW_ADDS = 10_000;

  private final HotspotTable hotspots;
  private final Namer namer;
  private final Slices slices;
  private final Candidates candidates;
  private final boolean forced;
  private final IdentityHashMap<StripedCounter, Account> accounts = new IdentityHashMap<>();
  private final Set<Account> sharedInRound = new HashSet<>();
  private long sweptAt = System.nanoTime();

  Sweeper(
      HotspotTable hotspots, Namer namer, Slices slices, Candidates candidates, boolean forced) {
    this.hotspots = hotspots;
    this.namer = namer;
    this.slices = slices;
    this.candidates = candidates;
    this.forced = forced;
  }

  void sweep(long now, boolean ending) {
    for (StripedCounter counter : StripeTable.live()) {
      Account account = accountOf(counter, now);
      account.writers = Math.min(slices.cores, counter.sweep());
      book(counter, account, now);
      review(counter, account, now);
    }
    for (StripedCounter counter : StripeTable.takeRetired()) {
      Account account = accountOf(counter, now);
      book(counter, account, now);
      retire(counter, account, now, ending);
      accounts.remove(counter);
    }
    boundSavings(now - sweptAt);
    sweptAt = now;
  }

  /** The same threads may write several counters, so these share one bound. */
  private void boundSavings(long nanos) {
    double adds = 0;
    for (Account account : sharedInRound) {
      adds += (double) account.addsInRound;
    }
    for (Account account : sharedInRound) {
      account.log.striping.mostSavedNanos +=
          CostModel.mostSaved((double) nanos, account.writers)
              * (double) account.addsInRound
              / adds;
      account.addsInRound = 0;
    }
    sharedInRound.clear();
  }

  private Account accountOf(StripedCounter counter, long now) {
    Account account = accounts.get(counter);
    StackFrame[] origin = counter.origin;
    if (account == null) {
      if (origin == null) {
        throw new IllegalStateException("a striped counter has no origin");
      }
      counter.origin = null;
      CallStack stack = new CallStack(origin);
      account = new Account(hotspots.of(counter.atomic, stack), now);
      account.log.sites.siteAt(namer.site(stack), Use.ADD, true);
      account.log.striping.instances.add(System.identityHashCode(counter.target));
      accounts.put(counter, account);
    }
    return account;
  }

  private void book(StripedCounter counter, Account account, long now) {
    StripingLog striping = account.log.striping;
    long adds = counter.adds() - account.adds;
    long settles = counter.settles() - account.settles;
    account.adds += adds;
    account.settles += settles;
    striping.adds += adds;
    striping.settles += settles;
    striping.longestSettleNanos =
        Math.max(striping.longestSettleNanos, counter.longestSettleNanos());
    if (adds > 0) {
      counter.activeAt = now;
      slices.at(now, account.log.losses).redirected += (double) adds;
    }
    if (adds > 0 && account.writers > 1) {
      striping.sharedAdds += adds;
      account.sharedSinceReview += adds;
      account.addsInRound += adds;
      sharedInRound.add(account);
    }
  }

  private void review(StripedCounter counter, Account account, long now) {
    if (now - counter.activeAt > REVIEW_NANOS) {
      account.reason = "idle";
      counter.drop();
    } else if (now - account.reviewedAt > REVIEW_NANOS && counter.activeAt == now) {
      if (!forced && account.sharedSinceReview < FEW_ADDS) {
        account.reason = "contention ended";
        counter.drop();
      }
      account.reviewedAt = now;
      account.sharedSinceReview = 0;
    }
  }

  private void retire(StripedCounter counter, Account account, long now, boolean ending) {
    StripingLog striping = account.log.striping;
    if (counter.wasDroppedForReads()) {
      striping.dropped(READS);
      long part = Math.max(0, Updaters.offsetOf(counter.atomic));
      candidates.backOff(Observation.wordOf(counter.target, part), now, now - account.since);
    } else if (counter.evicted) {
      striping.capReached = true;
      striping.dropped("evicted at the cap");
    } else if (!account.reason.isEmpty()) {
      striping.dropped(account.reason);
    } else if (!ending) {
      striping.dropped("no longer safe");
    }
  }

  /** What has been booked for one counter so far. */
  private static final class Account {
    final HotspotLog log;
    final long since;
    long adds;
    long settles;
    long reviewedAt;
    long sharedSinceReview;
    long addsInRound;
    int writers;
    String reason = "";

    Account(HotspotLog log, long now) {
      this.log = log;
      this.since = now;
      this.reviewedAt = now;
    }
  }
}
