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
 * Switches all stripes off and on for a trial. A pause really drops them, so that adds and reads go
 * to the real fields and suffer any false sharing again. An {@link AddMeter} then counts the adds
 * to the chosen word. Only the trial's thread may use this class.
 */
final class StripeSwitch implements Switchable {
  private final StripeController controller;
  private final Striping striping;

  /** The counters that the current pause has dropped. */
  private List<TrackedCounter> dropped = List.of();

  private @Nullable TrackedCounter chosen;
  private @Nullable AddMeter meter;

  StripeSwitch(StripeController controller, Striping striping) {
    this.controller = controller;
    this.striping = striping;
  }

  @Override
  public Set<String> fields() {
    Set<String> fields = new HashSet<>();
    synchronized (controller) {
      for (TrackedCounter tracked : controller.paused ? dropped : counters()) {
        fields.add(fieldOf(tracked));
      }
    }
    return fields;
  }

  private List<TrackedCounter> counters() {
    return controller.sweeper.counters(System.nanoTime());
  }

  private static String fieldOf(TrackedCounter tracked) {
    return Objects.requireNonNull(tracked.candidate.named()).field.name;
  }

  @Override
  public void setInTrial(boolean inTrial) {
    synchronized (controller) {
      controller.sweeper.inTrial = inTrial;
      chosen = null;
    }
  }

  @Override
  public @Nullable String chooseWord() {
    synchronized (controller) {
      TrackedCounter busiest = null;
      for (TrackedCounter tracked : counters()) {
        if (tracked.counter.adds() > (busiest == null ? 0 : busiest.counter.adds())) {
          busiest = tracked;
        }
      }
      chosen = busiest;
      return busiest == null ? null : fieldOf(busiest);
    }
  }

  @Override
  public void setPaused(boolean paused) {
    synchronized (controller) {
      if (paused != controller.paused) {
        controller.paused = paused;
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
    for (TrackedCounter tracked : counters()) {
      if (!tracked.counter.isDropped()) {
        dropped.add(tracked);
      }
    }
    // First remove the counters that were dropped for another reason, so that it is reported.
    controller.sweeper.sweep(System.nanoTime(), false);
    meter = chosen != null && dropped.contains(chosen) ? new AddMeter(chosen.counter) : null;
    GlobalTable.TABLE.setMeter(meter);
    for (TrackedCounter tracked : dropped) {
      tracked.counter.drop();
    }
    controller.sweeper.sweep(System.nanoTime(), true);
  }

  private void resume() {
    TrackedCounter before = chosen;
    // Only the chosen word was metered. Assume that the others slowed down by the same factor.
    double pausedPerStriped =
        meter == null || before == null
            ? 0
            : (double) meter.total() / (double) Math.max(1, before.counter.adds());
    for (TrackedCounter tracked : dropped) {
      Figures delta = new Figures();
      delta.summary.pausedOperations =
          Math.round(pausedPerStriped * (double) tracked.counter.adds());
      if (!striping.filter.approved().matches(fieldOf(tracked))) {
        delta.summary.drops.put(DropReason.WITHDRAWN.key, 1L);
      }
      striping.ledger.record(tracked.candidate, delta);
      striping.ledger.setActive(tracked.candidate, false);
      controller.selector.stripe(tracked.candidate, System.nanoTime());
    }
    striping.allocator.openAll();
    GlobalTable.TABLE.setMeter(null);
    meter = null;
    dropped = List.of();
    chosen = null;
    for (TrackedCounter tracked : counters()) {
      chosen = before != null && tracked.candidate == before.candidate ? tracked : chosen;
    }
  }

  @Override
  public long progress() {
    if (controller.paused) {
      return meter == null ? UNKNOWN : meter.total();
    }
    if (chosen == null || chosen.counter.isDropped()) {
      return UNKNOWN;
    }
    chosen.counter.sweep();
    return chosen.counter.adds();
  }
}
