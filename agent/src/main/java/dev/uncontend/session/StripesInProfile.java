package dev.uncontend.session;

import dev.uncontend.config.Options;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Location;
import dev.uncontend.model.Obstacle;
import dev.uncontend.model.Obstacle.Kind;
import dev.uncontend.model.Report;
import dev.uncontend.model.Site;
import dev.uncontend.model.Use;
import dev.uncontend.profile.collect.UnsampledAdds;
import dev.uncontend.stripe.Striping;
import dev.uncontend.stripe.ledger.FieldAccount;
import dev.uncontend.stripe.ledger.Figures;
import dev.uncontend.stripe.ledger.Journal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Joins striping's figures to a profile's fields by name, for one report. */
final class StripesInProfile implements BiConsumer<Hotspot.Builder, Obstacle> {
  /** No sample sees a striped add, so this many stand for the profiler's own test of sharing. */
  private static final long ADDS_OF_A_SHARED_FIELD = 100_000;

  private static final int MOST_NAMES_IN_A_NOTE = 10;

  private final Striping striping;
  private final Options options;
  private final Map<String, FieldAccount> accounts;

  StripesInProfile(Striping striping, Options options) {
    this.striping = striping;
    this.options = options;
    this.accounts = striping.ledger.fields();
  }

  /**
   * Gives the profile the adds that it could not sample. With {@code contended}, they had collided.
   */
  static void enter(Journal journal, UnsampledAdds profile, boolean contended) {
    for (Journal.FirstAdd add : journal.firstAdds) {
      profile.enterSite(add.named, add.word, add.frames);
    }
    for (Map.Entry<FieldAccount, Map<Integer, Long>> adds : journal.adds.entrySet()) {
      profile.enterAdds(adds.getKey().field, adds.getKey().type, adds.getValue(), contended);
    }
    profile.enterSideBySide(journal.sideBySideNanos);
  }

  /** Says what striping did for a field, or why it left the field alone. */
  @Override
  public void accept(Hotspot.Builder hotspot, Obstacle ofAddsInCode) {
    FieldAccount account = accounts.get(hotspot.name);
    Figures figures = account == null ? new Figures() : account.figures;
    if (figures.wasStriped) {
      addStripes(hotspot, figures);
    }
    if (hotspot.obstacle.exists()) {
      return;
    }
    boolean withdrawn =
        figures.wasStriped
            && striping.filter.refusal(hotspot.name, hotspot.resolved, hotspot.access)
                == Kind.NOT_LISTED_BY_STRIPE;
    if (withdrawn || (hotspot.contended && !hotspot.build().wasRepaired())) {
      hotspot.obstacle = new Obstacle(whyLeftAlone(hotspot, figures), siteOfAdds(hotspot));
    } else if (options.force && !hotspot.contended) {
      hotspot.obstacle = obstacleToForce(hotspot, figures, ofAddsInCode);
    }
  }

  /** The saving is what the adds that were sampled lost, for each add that was shared. */
  private static void addStripes(Hotspot.Builder hotspot, Figures figures) {
    double sampled = (double) Math.max(1, hotspot.counts.operations - figures.summary.operations);
    double saved = (double) figures.sharedAdds * (double) hotspot.lostNanos / sampled;
    figures.summary.savedNanos = Math.round(Math.min(figures.mostSavedNanos, saved));
    hotspot.striping = figures.summary.build();
    hotspot.instances = Math.max(hotspot.instances, figures.summary.instances);
    hotspot.shared |= figures.sharedAdds >= ADDS_OF_A_SHARED_FIELD;
  }

  private Kind whyLeftAlone(Hotspot.Builder hotspot, Figures figures) {
    Kind byOption = striping.filter.refusal(hotspot.name, hotspot.resolved, hotspot.access);
    if (byOption != Kind.NONE || figures.refusal != Kind.NONE) {
      return byOption == Kind.NONE ? figures.refusal : byOption;
    }
    Location site = siteOfAdds(hotspot);
    return site != null && striping.rewriting.hasFailedIn(site.className)
        ? Kind.NOT_REWRITTEN
        : Kind.NOT_CONTENDED_LONG_ENOUGH;
  }

  /** Why an instance had no stripes although someone who gave {@code force} would expect them. */
  private Obstacle obstacleToForce(
      Hotspot.Builder hotspot, Figures figures, Obstacle ofAddsInCode) {
    Location site = siteOfAdds(hotspot);
    Kind reason = whyLeftAlone(hotspot, figures);
    if (site == null
        || !hotspot.access.isAtomicClass()
        || hotspot.name.startsWith("java.")
        || reason == Kind.NOT_LISTED_BY_STRIPE
        || options.nostripe.matches(hotspot.name)) {
      return Obstacle.NONE;
    }
    return reason == Kind.NOT_CONTENDED_LONG_ENOUGH ? ofAddsInCode : new Obstacle(reason, site);
  }

  private static @Nullable Location siteOfAdds(Hotspot.Builder hotspot) {
    for (Site site : hotspot.sites) {
      if (site.use == Use.ADD) {
        return site.location;
      }
    }
    return null;
  }

  /** Under {@code force}, adds a note on the fields that had an instance with no stripes. */
  void describe(Report.Builder report) {
    List<String> unforced = new ArrayList<>();
    for (Hotspot hotspot : report.hotspots) {
      if (options.force
          && hotspot.obstacle.exists()
          && (hotspot.striping == null || !hotspot.contended)) {
        unforced.add(hotspot.name);
      }
    }
    if (!unforced.isEmpty()) {
      int named = Math.min(unforced.size(), MOST_NAMES_IN_A_NOTE);
      report.notes.add(
          "force could not stripe some or all instances of "
              + String.join(", ", unforced.subList(0, named))
              + (named < unforced.size() ? " and others" : "")
              + "; each has its obstacle in the report");
    }
  }
}
