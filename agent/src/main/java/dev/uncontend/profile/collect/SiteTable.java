package dev.uncontend.profile.collect;

import dev.uncontend.bounded.MemoryBudget;
import dev.uncontend.model.Counts;
import dev.uncontend.model.Location;
import dev.uncontend.model.Obstacle;
import dev.uncontend.model.Site;
import dev.uncontend.model.Use;
import dev.uncontend.profile.decode.Observation;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The sites of one field. Its totals include the sites that were dropped at the cap. */
final class SiteTable extends TopTable<String, SiteLog> {
  static final int MAX_SITES = 64;

  /** The size of a site's log, location and key, with names of a usual length. */
  static final int BYTES_PER_SITE = 750;

  /** A field keeps this many sites even when the budget is spent. */
  private static final int GUARANTEED_SITES = 8;

  private static final long RIVALRY_MEMORY_NANOS = 2_000_000_000;

  /** The adds that went to stripes; see {@link UnsampledAdds}. */
  long unsampledAdds;

  /** The sampled adds that drop their result but cannot be redirected, such as the JDK's own. */
  double unreachableAdds;

  private final Map<Use, Double> operationsByUse = new EnumMap<>(Use.class);
  private final SiteLog total =
      new SiteLog(new Location("", "", "", 0, ""), Use.ADD, Obstacle.NONE);

  // The times of the last two samples that showed one thread's write meeting another thread.
  private @Nullable Long lastRivalryAt;
  private @Nullable Long previousRivalryAt;

  SiteTable(MemoryBudget budget) {
    super(GUARANTEED_SITES, MAX_SITES, BYTES_PER_SITE, budget);
  }

  /** Counts a sample, and returns its site. */
  SiteLog add(Observation seen) {
    Use use = seen.explanation.usage.use;
    Obstacle obstacle = seen.explanation.usage.obstacle;
    double maxRetries = maxRetriesOf(seen);
    SiteLog site = siteAt(seen.explanation.site, use, obstacle);
    site.add(seen, maxRetries);
    total.add(seen, maxRetries);
    operationsByUse.put(use, operationsByUse.getOrDefault(use, 0.0) + seen.operations);
    unreachableAdds += use == Use.ADD && obstacle.exists() ? seen.operations : 0;
    return site;
  }

  /**
   * Failures are retries while threads keep meeting at the field. A single meeting, as at a guard
   * that one thread has set for good, explains only a single failure.
   */
  private double maxRetriesOf(Observation seen) {
    if (seen.showsRivalry) {
      previousRivalryAt = lastRivalryAt;
      lastRivalryAt = seen.sample.nanos;
    }
    if (previousRivalryAt != null && seen.sample.nanos - previousRivalryAt < RIVALRY_MEMORY_NANOS) {
      return Double.MAX_VALUE;
    }
    return seen.showsRivalry ? 1 : 0;
  }

  /**
   * Lists a site that has no counted writes: a reader's, a waiter's or a striped add's. Such sites
   * are ranked by weight among themselves, after all those that have writes.
   */
  SiteLog addUncounted(Location location, Use use, double weight) {
    SiteLog site = siteAt(location, use, Obstacle.NONE);
    site.operations += weight * Double.MIN_NORMAL;
    return site;
  }

  SiteLog siteAt(Location location, Use use, Obstacle obstacle) {
    String key = location.className + "." + location.method + ":" + location.line + use.key;
    SiteLog site = get(key);
    return site != null ? site : insert(key, new SiteLog(location, use, obstacle));
  }

  /** The busiest site of this use, or null. */
  @Nullable Location busiest(Use use) {
    for (SiteLog site : heaviestFirst()) {
      if (site.use == use) {
        return site.location;
      }
    }
    return null;
  }

  /** The sites, busiest first. Those that can be striped share the unsampled adds. */
  List<Site> toSites() {
    double stripable = 0;
    for (SiteLog site : all()) {
      stripable += site.canBeStriped() ? site.operations : 0;
    }
    List<Site> result = new ArrayList<>();
    Set<Location> listed = new HashSet<>();
    for (SiteLog log : heaviestFirst()) {
      double share = log.canBeStriped() && stripable > 0 ? log.operations / stripable : 0;
      Site site = log.toSite(share * (double) unsampledAdds);
      int position = result.size();
      while (position > 0 && result.get(position - 1).counts.operations < site.counts.operations) {
        position--;
      }
      // A line at which threads only waited may be listed already, for a write of another kind.
      if (listed.add(site.location) || site.use != Use.CAS || site.counts.operations > 0) {
        result.add(position, site);
      }
    }
    return result;
  }

  Counts totals() {
    return total.counts((double) unsampledAdds);
  }

  double sampledOperations() {
    return total.operations;
  }

  double operations() {
    return total.operations + (double) unsampledAdds;
  }

  /** The number of operations of each use, given the number of reads. */
  Map<Use, Double> operationsByUse(double reads) {
    Map<Use, Double> all = new EnumMap<>(operationsByUse);
    all.put(Use.ADD, all.getOrDefault(Use.ADD, 0.0) + (double) unsampledAdds);
    all.put(Use.READ, reads);
    return all;
  }
}
