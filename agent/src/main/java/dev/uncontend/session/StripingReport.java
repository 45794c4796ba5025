package dev.uncontend.session;

import dev.uncontend.config.Options;
import dev.uncontend.model.Counts;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Location;
import dev.uncontend.model.Obstacle;
import dev.uncontend.model.Obstacle.Kind;
import dev.uncontend.model.Report;
import dev.uncontend.model.Site;
import dev.uncontend.model.Use;
import dev.uncontend.model.Verdict;
import dev.uncontend.naming.NamedWord;
import dev.uncontend.profile.collect.UnsampledAdds;
import dev.uncontend.stripe.Striping;
import dev.uncontend.stripe.ledger.FieldAccount;
import dev.uncontend.stripe.ledger.Figures;
import dev.uncontend.stripe.ledger.Journal;
import dev.uncontend.stripe.ledger.WordAccount;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Puts what striping did into one report. With a profile, it amends the profile's hotspots, which
 * it matches by name. Under {@code sample=off}, it makes a hotspot for each field in the ledger.
 */
final class StripingReport implements BiConsumer<Hotspot, Obstacle> {
  /**
   * The profiler cannot sample striped adds, and so cannot tell that they are shared. A field
   * counts as shared if this many were made while several threads were adding.
   */
  private static final long MIN_ADDS_OF_A_SHARED_FIELD = 100_000;

  private static final int MAX_NAMES_IN_A_NOTE = 10;

  private final Striping striping;
  private final Options options;
  private final Map<String, FieldAccount> accounts;

  StripingReport(Striping striping, Options options) {
    this.striping = striping;
    this.options = options;
    this.accounts = striping.ledger.fields();
  }

  /**
   * Gives the profile the striped adds, which it cannot sample.
   *
   * @param contended whether the words were striped because their adds collided
   */
  static void copyAdds(Journal journal, UnsampledAdds profile, boolean contended) {
    for (WordAccount first : journal.firstAddsAtNewSites) {
      profile.recordSite(Objects.requireNonNull(first.named()), first.word, first.takeFrames());
    }
    for (Map.Entry<FieldAccount, Map<Integer, Long>> adds : journal.adds.entrySet()) {
      profile.recordAdds(adds.getKey().field, adds.getKey().type, adds.getValue(), contended);
    }
    profile.recordParallelTime(journal.parallelNanos);
  }

  /**
   * Tells one of the profile's hotspots what striping did for its field, or why it did nothing.
   *
   * @param obstacleInCode what in the code keeps the field's dropped adds from being striped
   */
  @Override
  public void accept(Hotspot hotspot, Obstacle obstacleInCode) {
    FieldAccount account = accounts.get(hotspot.name);
    Figures figures = account == null ? new Figures() : account.figures;
    if (figures.wasStriped) {
      addFigures(hotspot, figures);
    }
    if (hotspot.obstacle.exists()) {
      return;
    }
    Location site = siteOfAdds(hotspot);
    Kind reason = whyLeftAlone(hotspot, figures, site);
    boolean withdrawn =
        figures.wasStriped && refusalByOptions(hotspot) == Kind.NOT_LISTED_BY_STRIPE;
    if (withdrawn || (hotspot.contended && !hotspot.wasRepaired())) {
      hotspot.obstacle = new Obstacle(reason, site);
    } else if (site != null && !hotspot.contended && shouldHaveBeenForced(hotspot, reason)) {
      hotspot.obstacle =
          reason == Kind.NOT_CONTENDED_LONG_ENOUGH ? obstacleInCode : new Obstacle(reason, site);
    }
  }

  /** Assumes that each shared add would have lost as much time as the average sampled add did. */
  private static void addFigures(Hotspot hotspot, Figures figures) {
    double sampled = (double) Math.max(1, hotspot.counts.operations - figures.summary.operations);
    double saved = (double) figures.sharedAdds * (double) hotspot.lostNanos / sampled;
    figures.summary.savedNanos = Math.round(Math.min(figures.maxSavedNanos, saved));
    hotspot.striping = figures.summary.copy();
    hotspot.instances = Math.max(hotspot.instances, figures.summary.instances);
    hotspot.shared |= figures.sharedAdds >= MIN_ADDS_OF_A_SHARED_FIELD;
  }

  private Kind refusalByOptions(Hotspot hotspot) {
    return striping.filter.refusal(hotspot.name, hotspot.resolved, hotspot.access);
  }

  private Kind whyLeftAlone(Hotspot hotspot, Figures figures, @Nullable Location site) {
    Kind byOptions = refusalByOptions(hotspot);
    if (byOptions != Kind.NONE || figures.refusal != Kind.NONE) {
      return byOptions == Kind.NONE ? figures.refusal : byOptions;
    }
    return site != null && striping.rewriting.hasFailedIn(site.className)
        ? Kind.NOT_REWRITTEN
        : Kind.NOT_CONTENDED_LONG_ENOUGH;
  }

  /** Whether the user gave {@code force}, and would expect stripes on this field. */
  private boolean shouldHaveBeenForced(Hotspot hotspot, Kind reason) {
    return options.force
        && hotspot.access.isAtomicClass()
        && !hotspot.name.startsWith("java.")
        && reason != Kind.NOT_LISTED_BY_STRIPE
        && !options.nostripe.matches(hotspot.name);
  }

  private static @Nullable Location siteOfAdds(Hotspot hotspot) {
    for (Site site : hotspot.sites) {
      if (site.use == Use.ADD) {
        return site.location;
      }
    }
    return null;
  }

  /** Completes a report. If it has a profile, its hotspots must have been amended already. */
  void addTo(Report report) {
    if (!report.profiled) {
      report.hotspots = hotspotsFromLedger();
    } else if (options.force) {
      noteUnforcedFields(report);
    }
    striping.describe(report);
  }

  private static void noteUnforcedFields(Report report) {
    List<String> unforced = new ArrayList<>();
    for (Hotspot hotspot : report.hotspots) {
      if (hotspot.obstacle.exists() && (hotspot.striping == null || !hotspot.contended)) {
        unforced.add(hotspot.name);
      }
    }
    if (!unforced.isEmpty()) {
      int named = Math.min(unforced.size(), MAX_NAMES_IN_A_NOTE);
      report.notes.add(
          "force could not stripe some or all instances of "
              + String.join(", ", unforced.subList(0, named))
              + (named < unforced.size() ? " and others" : "")
              + "; each has its obstacle in the report");
    }
  }

  private List<Hotspot> hotspotsFromLedger() {
    List<FieldAccount> busiestFirst = new ArrayList<>(accounts.values());
    busiestFirst.sort(Collections.reverseOrder());
    List<Hotspot> hotspots = new ArrayList<>();
    for (FieldAccount account : busiestFirst) {
      if (options.reports(account.field.name, "")) {
        hotspots.add(hotspotOf(account));
      }
    }
    return hotspots;
  }

  private Hotspot hotspotOf(FieldAccount account) {
    Figures figures = account.figures;
    Hotspot hotspot = new Hotspot(account.field.name);
    hotspot.resolved = account.field.resolved;
    hotspot.jar = account.field.jar;
    hotspot.type = account.type.name;
    hotspot.access = account.type.access;
    hotspot.contended = true;
    hotspot.verdict = Verdict.STRIPE;
    hotspot.striping = figures.summary.copy();
    hotspot.instances = figures.summary.instances;
    hotspot.sites = new ArrayList<>();
    for (NamedWord add : account.sites) {
      hotspot.sites.add(new Site(add.site, Use.ADD, Counts.NONE, add.caller));
    }
    Kind reason = refusalByOptions(hotspot);
    if (reason == Kind.NONE && figures.wasMostlyLeftAlone()) {
      reason = figures.refusal;
    }
    hotspot.obstacle =
        reason == Kind.NONE ? Obstacle.NONE : new Obstacle(reason, siteOfAdds(hotspot));
    hotspot.automatic =
        reason != Kind.CLONEABLE
            && reason != Kind.READ_TOO_OFTEN
            && reason != Kind.DELTAS_TOO_LARGE;
    return hotspot;
  }
}
