package dev.uncontend.profile.collect;

import dev.uncontend.bounded.MemoryBudget;
import dev.uncontend.model.Counts;
import dev.uncontend.model.Location;
import dev.uncontend.model.Obstacle;
import dev.uncontend.model.Site;
import dev.uncontend.model.Use;
import dev.uncontend.profile.decode.Observation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The sites of one field. The totals stay whole even when sites are dropped at the cap. */
final class SiteTable {
  static final int MOST_SITES = 64;

  /** A field keeps this many whatever is left of the budget. */
  private static final int FREE_SITES = 8;

  /** The log, its location and its key, with names of a usual length. */
  private static final int BYTES_PER_SITE = 500;

  /** A failure is a retry if another thread wrote the field within this time of it. */
  static final long RIVAL_MEMORY_NANOS = 1_000_000_000;

  private static final Comparator<SiteLog> BUSIEST_FIRST =
      new Comparator<>() {
        @Override
        public int compare(SiteLog one, SiteLog other) {
          return Double.compare(other.operations, one.operations);
        }
      };

  private final MemoryBudget budget;
  private final Map<String, SiteLog> sites = new HashMap<>();
  private final Map<Use, Double> byUse = new EnumMap<>(Use.class);
  private final SiteLog total =
      new SiteLog(new Location("", "", "", 0, ""), Use.ADD, Obstacle.NONE);
  private int capacity = FREE_SITES;
  private double unreachableAdds;
  private boolean overflowed;
  private boolean anyFailures;

  private int rivalries;
  private long lastRivalry;

  SiteTable(MemoryBudget budget) {
    this.budget = budget;
  }

  /** Returns the sample's site. The flag says that it showed two threads meeting on one word. */
  SiteLog add(Observation seen, boolean rivalry) {
    Use use = seen.usage.use;
    SiteLog site = siteAt(seen.site, use, seen.usage.obstacle);
    site.add(seen);
    total.add(seen);
    byUse.put(use, byUse.getOrDefault(use, 0.0) + seen.operations);
    unreachableAdds += use == Use.ADD && seen.usage.obstacle.exists() ? seen.operations : 0;
    anyFailures |= seen.sample.failed;
    explainFailures(seen.sample.nanos, rivalry, site);
    return site;
  }

  /** One rival write explains one failure, as at a guard that was set once. More explain all. */
  private void explainFailures(long now, boolean rivalry, SiteLog site) {
    if (now - lastRivalry > RIVAL_MEMORY_NANOS) {
      rivalries = 0;
    }
    if (rivalry) {
      rivalries = Math.min(2, rivalries + 1);
      lastRivalry = now;
    }
    if (anyFailures && rivalries == 2) {
      total.explainFailures(now, Double.MAX_VALUE);
      for (SiteLog each : rivalry ? sites.values() : List.of(site)) {
        each.explainFailures(now, Double.MAX_VALUE);
      }
    } else if (anyFailures && rivalry) {
      total.explainFailures(now, 1);
      site.explainFailures(now, 1);
    }
  }

  /** Readers are only ranked; how many reads there are comes from the probes. */
  void addReader(Location location) {
    siteAt(location, Use.READ, Obstacle.NONE).operations += Double.MIN_NORMAL;
  }

  SiteLog siteAt(Location location, Use use, Obstacle obstacle) {
    String key = location.className + "." + location.method + ":" + location.line + use.key;
    SiteLog site = sites.get(key);
    if (site == null) {
      if (sites.size() >= capacity) {
        makeRoom();
      }
      site = new SiteLog(location, use, obstacle);
      sites.put(key, site);
    }
    return site;
  }

  private void makeRoom() {
    if (capacity < MOST_SITES && budget.take(BYTES_PER_SITE)) {
      capacity++;
    } else {
      overflowed = true;
      sites.values().removeAll(busiestFirst().subList(capacity * 3 / 4, sites.size()));
    }
  }

  void discard() {
    budget.giveBack((long) BYTES_PER_SITE * (capacity - FREE_SITES));
    capacity = FREE_SITES;
  }

  private List<SiteLog> busiestFirst() {
    List<SiteLog> sorted = new ArrayList<>(sites.values());
    sorted.sort(BUSIEST_FIRST);
    return sorted;
  }

  /** The busiest site of this use, or null. */
  @Nullable Location busiest(Use use) {
    for (SiteLog site : busiestFirst()) {
      if (site.use == use) {
        return site.location;
      }
    }
    return null;
  }

  /** The busiest site that writes, or null. */
  @Nullable Location busiestWrite() {
    List<SiteLog> sorted = busiestFirst();
    return sorted.isEmpty() || sorted.get(0).use == Use.READ ? null : sorted.get(0).location;
  }

  /** What keeps the busiest of the unreachable adds from being redirected. */
  Obstacle busiestObstacle() {
    for (SiteLog site : busiestFirst()) {
      if (site.use == Use.ADD && site.obstacle.exists()) {
        return site.obstacle;
      }
    }
    return new Obstacle(Obstacle.Kind.UNREACHABLE_SITE, busiest(Use.ADD));
  }

  /** Shares the unsampled adds among the sites that can make them, as their samples were shared. */
  List<Site> toSites(double unsampled) {
    double sampled = 0;
    int redirecting = 0;
    for (SiteLog site : sites.values()) {
      sampled += redirects(site) ? site.operations : 0;
      redirecting += redirects(site) ? 1 : 0;
    }
    List<Site> result = new ArrayList<>();
    for (SiteLog site : busiestFirst()) {
      double share = sampled > 0 ? site.operations / sampled : 1.0 / Math.max(1, redirecting);
      Counts counts = site.counts(redirects(site) ? unsampled * share : 0);
      int at = result.size();
      while (at > 0 && result.get(at - 1).counts.operations < counts.operations) {
        at--;
      }
      result.add(at, site.callers.toSite(site.location, site.use, counts));
    }
    return result;
  }

  private static boolean redirects(SiteLog site) {
    return site.use == Use.ADD && !site.obstacle.exists();
  }

  Counts totals(double unsampled) {
    return total.counts(unsampled);
  }

  double operations() {
    return total.operations;
  }

  /**
   * Discarded adds that cannot be redirected: the JDK's own, reflective ones, and some that are
   * returned first.
   */
  double unreachableAdds() {
    return unreachableAdds;
  }

  Map<Use, Double> mix(double unsampled, double reads) {
    Map<Use, Double> mix = new EnumMap<>(Use.class);
    mix.putAll(byUse);
    mix.put(Use.ADD, mix.getOrDefault(Use.ADD, 0.0) + unsampled);
    mix.put(Use.READ, reads);
    return mix;
  }

  boolean overflowed() {
    return overflowed;
  }
}
