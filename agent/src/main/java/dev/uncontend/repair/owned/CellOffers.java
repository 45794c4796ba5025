package dev.uncontend.repair.owned;

import dev.uncontend.repair.owned.runtime.OwnedCounter;
import dev.uncontend.repair.owned.runtime.OwnedTier;
import dev.uncontend.repair.owned.runtime.Ownership;
import dev.uncontend.repair.stripe.SweepListener;
import dev.uncontend.repair.stripe.SweptCounter;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;

/** Moves counters between shared and owned cells, sweep by sweep. */
final class CellOffers implements SweepListener {
  private final Ownership ownership;
  private final OwnedTier tier;
  private final boolean forced;
  private final BarrierBudget budget;
  private final Map<SweptCounter, ReadBackOff> backOffs = new WeakHashMap<>();

  CellOffers(Ownership ownership, OwnedTier tier, boolean forced, long now) {
    this.ownership = ownership;
    this.tier = tier;
    this.forced = forced;
    this.budget = new BarrierBudget(forced, now);
    tier.offersAtOnce = true;
  }

  @Override
  public void beforeSweep(List<SweptCounter> counters, long now) {
    boolean anyOwned = false;
    for (SweptCounter swept : counters) {
      boolean owned = !swept.counter.hasOnlySharedCells();
      anyOwned |= owned;
      if (!backOffs.containsKey(swept)) {
        ReadBackOff backOff = new ReadBackOff(now);
        if (owned || swept.counter.counts().barriers > 0) {
          backOff.offered(now);
        }
        backOffs.put(swept, backOff);
      }
    }
    if (budget.isSweepDue(anyOwned, now) || ownership.isClosing()) {
      ownership.close();
    }
  }

  @Override
  public void afterSweep(List<SweptCounter> counters, long now) {
    for (SweptCounter swept : counters) {
      if ((swept.reads > 0 || swept.news.figures.barriers > 0) && backOffOf(swept).read(now)) {
        budget.scraped(now);
      }
    }
    budget.update(ownership.barrierNanos(), now);

    tier.offersAtOnce = budget.allowsOwnedCells(now);
    for (SweptCounter swept : counters) {
      boolean deserves =
          swept.news.figures.operations > 0 && (forced || backOffOf(swept).hasPassed(now));
      if (deserves
          && tier.offersAtOnce
          && swept.counter.hasOnlySharedCells()
          && ((OwnedCounter) swept.counter).offerOwnedCells()) {
        backOffOf(swept).offered(now);
      }
    }
  }

  private ReadBackOff backOffOf(SweptCounter swept) {
    return Objects.requireNonNull(backOffs.get(swept));
  }
}
