package dev.uncontend.repair;

import dev.uncontend.config.Options;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Obstacle;
import dev.uncontend.model.Obstacle.Kind;
import dev.uncontend.model.Use;
import dev.uncontend.profile.collect.HotspotLog;
import dev.uncontend.profile.collect.ProfileListener;
import dev.uncontend.profile.collect.UnsampledAdds;
import dev.uncontend.profile.decode.Observation;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Joins the repairs to the profile: it keeps, for each field, what they did or why they did not.
 */
public final class RepairReporter implements ProfileListener {
  private static final long ADDS_OF_A_SHARED_FIELD = 100_000;

  private final RepairContext context;
  private final Options options;

  /** Is given each instance that a sample has reached under a name that {@code nostripe} lists. */
  private final Consumer<Object> protector;

  public RepairReporter(RepairContext context, Consumer<Object> protector) {
    this.context = context;
    this.options = context.options;
    this.protector = protector;
  }

  @Override
  public boolean needsEveryRound() {
    return options.force || !options.nostripe.isEmpty();
  }

  @Override
  public void sampled(Observation seen, HotspotLog log) {
    Object target = options.nostripe.matches(log.field.name) ? seen.sample.word.target() : null;
    if (target != null) {
      protector.accept(target);
    }
    if (seen.sample.skipped) {
      countSkip(seen, log);
    }
    boolean isAdd = seen.usage.use == Use.ADD;
    // Under "force" nobody expects a word to be repaired just because it is set.
    if (!isAdd && (options.force || !seen.stack.isSkippable())) {
      return;
    }
    Kind refusal = context.policy.refusal(log.field, log.type);
    if (refusal == Kind.NONE && isAdd) {
      refusal = log.type.isStripable ? seen.usage.obstacle.kind : Kind.UNSUPPORTED_TYPE;
    }
    RepairStats stats = of(log);
    if (refusal != Kind.NONE) {
      stats.refusal = refusal;
    } else if (stats.refusal == Kind.NONE && !options.force) {
      stats.refusal = Kind.NOT_CONTENDED_LONG_ENOUGH;
    }
  }

  private void countSkip(Observation seen, HotspotLog log) {
    RepairStats striping = of(log);
    striping.wasStriped = true;
    striping.addSkipped(seen.sample.weight);
    log.addUnsampledInstance(seen.instance);
    if (!options.force) {
      log.markContended();
    }
  }

  @Override
  public void roundEnded(UnsampledAdds ledger) {

    Iterator<Map.Entry<RepairedWord, RepairStats>> entries =
        context.events.takeEntries().entrySet().iterator();
    while (entries.hasNext()) {
      Map.Entry<RepairedWord, RepairStats> entry = entries.next();
      // It would keep its field's log alive, even after the profile has dropped that to make room.
      entries.remove();
      HotspotLog log = entry.getKey().logIn(ledger);
      RepairStats news = entry.getValue();
      of(log).add(news);
      if (news.wasStriped) {
        log.addUnsampledInstance(entry.getKey().instance);
        ledger.add(log, news.figures.operations);
      }

      if (news.figures.operations > 0 && log.type.isArray) {
        log.addUnsampledElement((int) entry.getKey().part, news.figures.operations);
      }
      if (news.wasStriped && !options.force) {
        log.markContended();
      }
    }
    ledger.sideBySide(context.events.takeSideBySideNanos());
  }

  @Override
  public void describe(HotspotLog log, Hotspot.Builder hotspot) {
    RepairStats striping = (RepairStats) log.attachment;
    if (striping == null) {
      return;
    }
    if (striping.wasStriped) {
      hotspot.striping = striping.summary(log.unsampledInstances(), log.lostNanosPerOperation());
      // No tick sees a striped add.
      hotspot.shared |= striping.sharedAdds >= ADDS_OF_A_SHARED_FIELD;
    }
    if (hotspot.obstacle.exists()) {
      return;
    }
    boolean mostlyUnstriped = (double) striping.figures.operations < log.sampledOperations();
    if (hotspot.contended && striping.wasDropped(DropReason.READS) && mostlyUnstriped) {
      hotspot.obstacle = new Obstacle(Kind.READ_TOO_OFTEN, log.busiestSite(Use.READ));
    } else if (hotspot.contended
        ? !striping.wasStriped && striping.refusal != Kind.NONE
        : defiesForce(log, striping)) {
      hotspot.obstacle =
          new Obstacle(
              striping.refusal, hotspot.sites.isEmpty() ? null : hotspot.sites.get(0).location);
    }
  }

  /** Whether someone who gave {@code force} would expect stripes on an instance that had none. */
  private boolean defiesForce(HotspotLog log, RepairStats striping) {
    return options.force
        && striping.refusal != Kind.NONE
        && striping.refusal != Kind.NOT_LISTED_BY_STRIPE
        && !options.nostripe.matches(log.field.name)
        && log.type.access.isAtomicClass()
        && !log.field.name.startsWith("java.");
  }

  private static RepairStats of(HotspotLog log) {
    if (log.attachment == null) {
      log.attachment = new RepairStats();
    }
    return (RepairStats) log.attachment;
  }
}
