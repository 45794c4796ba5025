package dev.uncontend.stripe;

import dev.uncontend.stripe.ledger.Figures;
import dev.uncontend.stripe.runtime.AddMeter;
import dev.uncontend.stripe.runtime.GlobalTable;
import dev.uncontend.stripe.trial.Switchable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Switches all stripes for a trial. A pause really drops them, so that adds and reads go to the
 * real fields, with whatever shares their cache lines. An {@link AddMeter} then counts the adds to
 * the chosen word. For the trial's thread.
 */
final class StripeSwitch implements Switchable {
  private final Keeper keeper;
  private final StripingParts parts;

  /** The counters that the current pause has dropped. */
  private List<SweptCounter> dropped = List.of();

  private @Nullable SweptCounter chosen;
  private @Nullable AddMeter meter;

  StripeSwitch(Keeper keeper, StripingParts parts) {
    this.keeper = keeper;
    this.parts = parts;
  }

  @Override
  public Set<String> fields() {
    Set<String> fields = new HashSet<>();
    synchronized (keeper) {
      for (SweptCounter swept : keeper.paused ? dropped : counters()) {
        fields.add(fieldOf(swept));
      }
    }
    return fields;
  }

  private List<SweptCounter> counters() {
    return keeper.sweeper.counters(System.nanoTime());
  }

  private static String fieldOf(SweptCounter swept) {
    return Objects.requireNonNull(swept.candidate.account.named()).field.name;
  }

  @Override
  public void setInTrial(boolean inTrial) {
    synchronized (keeper) {
      keeper.sweeper.inTrial = inTrial;
      chosen = null;
    }
  }

  @Override
  public @Nullable String chooseWord() {
    synchronized (keeper) {
      SweptCounter busiest = null;
      for (SweptCounter swept : counters()) {
        if (swept.counter.adds() > (busiest == null ? 0 : busiest.counter.adds())) {
          busiest = swept;
        }
      }
      chosen = busiest;
      return busiest == null ? null : fieldOf(busiest);
    }
  }

  @Override
  public void setPaused(boolean paused) {
    synchronized (keeper) {
      if (paused != keeper.paused) {
        keeper.paused = paused;
        if (paused) {
          pause();
        } else {
          resume();
        }
      }
    }
  }

  private void pause() {
    dropped = new ArrayList<>();
    for (SweptCounter swept : counters()) {
      if (!swept.counter.isDropped()) {
        dropped.add(swept);
      }
    }
    // What was dropped for a reason leaves first, so that this reason is reported.
    keeper.sweeper.sweep(System.nanoTime(), false);
    meter = chosen != null && dropped.contains(chosen) ? new AddMeter(chosen.counter) : null;
    GlobalTable.TABLE.setMeter(meter);
    for (SweptCounter swept : dropped) {
      swept.counter.drop();
    }
    keeper.sweeper.sweep(System.nanoTime(), true);
  }

  private void resume() {
    SweptCounter before = chosen;
    // All words are taken to have slowed down in the pause as the chosen one did.
    double pausedPerStriped =
        meter == null || before == null
            ? 0
            : (double) meter.total() / (double) Math.max(1, before.counter.adds());
    for (SweptCounter swept : dropped) {
      Figures news = new Figures();
      news.summary.pausedOperations = Math.round(pausedPerStriped * (double) swept.counter.adds());
      if (!parts.filter.approved().matches(fieldOf(swept))) {
        news.summary.drops.put(DropReason.WITHDRAWN.key, 1L);
      }
      parts.ledger.enter(swept.candidate.account, news);
      parts.ledger.setActive(swept.candidate.account, false);
      keeper.selector.stripe(swept.candidate, System.nanoTime());
    }
    parts.allocator.openAll();
    GlobalTable.TABLE.setMeter(null);
    meter = null;
    dropped = List.of();
    chosen = null;
    for (SweptCounter swept : counters()) {
      chosen = before != null && swept.candidate == before.candidate ? swept : chosen;
    }
  }

  @Override
  public long progress() {
    if (keeper.paused) {
      return meter == null ? UNKNOWN : meter.total();
    }
    if (chosen == null || chosen.counter.isDropped()) {
      return UNKNOWN;
    }
    chosen.counter.sweep();
    return chosen.counter.adds();
  }
}
