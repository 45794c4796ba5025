package dev.uncontend.stripe;

import dev.uncontend.collect.HotspotLog;
import dev.uncontend.collect.Observation;
import dev.uncontend.collect.ProfileListener;
import dev.uncontend.collect.UnsampledAdds;
import dev.uncontend.config.Options;
import dev.uncontend.model.Access;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Obstacle;
import dev.uncontend.model.Obstacle.Kind;
import dev.uncontend.model.Use;
import dev.uncontend.runtime.sample.Sample;
import dev.uncontend.runtime.stripe.Shields;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Joins striping to the profile. It matches names against the options, and keeps a log for each
 * field.
 */
final class Bookkeeper implements ProfileListener {
  private final Options options;
  private final Journal journal;
  private final @Nullable Admission admission;

  /** A field that the profile forgets is forgotten here too. */
  private final Map<HotspotLog, StripingLog> logs = new WeakHashMap<>();

  /** The samples of this round that the options allow. */
  private final List<Sample> allowed = new ArrayList<>();

  /** With an admission, the samples that the options allow are passed on to it. */
  Bookkeeper(Options options, Journal journal, @Nullable Admission admission) {
    this.options = options;
    this.journal = journal;
    this.admission = admission;
  }

  @Override
  public boolean needsEveryRound() {
    return admission != null || options.force;
  }

  @Override
  public void sampled(Observation seen, HotspotLog log) {
    if (options.nostripe.matches(log.field.name)) {
      Shields.protect(seen.sample.word.target());
    }
    if (seen.sample.skipped) {
      bookSkip(seen, log);
    }
    if (seen.usage.use != Use.ADD && !seen.stack.isSkippable()) {
      return;
    }
    Kind refusal = refusal(seen, log);
    StripingLog striping = of(log);
    if (refusal != Kind.NONE) {
      // Under "force" nobody expects a word to be repaired just because it is set.
      striping.refusal = seen.usage.use == Use.ADD || !options.force ? refusal : striping.refusal;
      return;
    }
    if (admission != null) {
      allowed.add(seen.sample);
    }
    if (seen.usage.dropsOnTheSpot && !seen.stack.isRedirected()) {
      striping.refusal = Kind.NOT_REWRITTEN;
    } else if (striping.refusal == Kind.NONE && !options.force) {
      striping.refusal = Kind.NOT_CONTENDED_LONG_ENOUGH;
    }
  }

  private Kind refusal(Observation seen, HotspotLog log) {
    String name = log.field.name;
    if (options.nostripe.matches(name)) {
      return Kind.LISTED_BY_NOSTRIPE;
    }
    if (!options.stripe.matches(name)) {
      return Kind.NOT_LISTED_BY_STRIPE;
    }
    if (!log.field.resolved && !options.nostripe.isEmpty() && options.stripe.matchesEverything()) {
      return Kind.MAY_BE_LISTED_BY_NOSTRIPE;
    }
    if (log.type.access == Access.UPDATER && !options.updaters.matches(name)) {
      return Kind.NOT_LISTED_BY_UPDATERS;
    }
    if (seen.usage.use != Use.ADD) {
      return Kind.NONE;
    }
    return log.type.isStripable ? seen.usage.obstacle.kind : Kind.UNSUPPORTED_TYPE;
  }

  private void bookSkip(Observation seen, HotspotLog log) {
    StripingLog striping = of(log);
    striping.wasStriped = true;
    striping.addSkipped(seen.sample.weight);
    log.addUnsampledInstance(seen.instance);
    if (!options.force) {
      log.markContended();
    }
  }

  @Override
  public void roundEnded(UnsampledAdds ledger) {
    if (admission != null) {
      admission.consider(allowed);
      allowed.clear();
    }
    for (Map.Entry<Subject, StripingLog> entry : journal.takeEntries().entrySet()) {
      HotspotLog log = entry.getKey().logIn(ledger);
      StripingLog news = entry.getValue();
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
    ledger.sideBySide(journal.takeSideBySideNanos());
  }

  @Override
  public void describe(HotspotLog log, Hotspot.Builder hotspot) {
    StripingLog striping = logs.get(log);
    if (striping == null) {
      return;
    }
    if (striping.wasStriped) {
      hotspot.striping = striping.summary(log.unsampledInstances(), log.lostNanosPerOperation());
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
  private boolean defiesForce(HotspotLog log, StripingLog striping) {
    return options.force
        && striping.refusal != Kind.NONE
        && striping.refusal != Kind.NOT_LISTED_BY_STRIPE
        && !options.nostripe.matches(log.field.name)
        && log.type.access.isAtomicClass()
        && !log.field.name.startsWith("java.");
  }

  private StripingLog of(HotspotLog log) {
    StripingLog striping = logs.get(log);
    if (striping == null) {
      striping = new StripingLog();
      logs.put(log, striping);
    }
    return striping;
  }
}
