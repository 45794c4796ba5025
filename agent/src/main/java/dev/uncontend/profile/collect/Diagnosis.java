package dev.uncontend.profile.collect;

import dev.uncontend.analysis.CostModel;
import dev.uncontend.analysis.Verdicts;
import dev.uncontend.model.Access;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Obstacle;
import dev.uncontend.model.Obstacle.Kind;
import dev.uncontend.model.Role;
import dev.uncontend.model.Use;
import dev.uncontend.model.Verdict;
import dev.uncontend.profile.loss.Losses;

/** Gives a contended field its verdict, and finds what in the code rules out the agent's repair. */
final class Diagnosis {
  private static final int SHOWN_NEIGHBOURS = 8;

  /** The number of adds that must go to stripes to pay for one settle. */
  private final int addsPerSettle;

  Diagnosis(int addsPerSettle) {
    this.addsPerSettle = addsPerSettle;
  }

  /**
   * The row must have its costs and its role already.
   *
   * @param writesContend false if it is contended only because threads wait for it
   */
  void judge(Hotspot row, HotspotLog log, Losses losses, boolean writesContend) {
    row.saturated = losses.isSaturated();
    if (!writesContend) {
      row.verdict = Verdict.CAS_LOOP;
      row.obstacle = new Obstacle(Kind.UNSUPPORTED_TYPE, null);
    } else if (losses.isFalselyShared()) {
      row.verdict = Verdict.SHARED_WRITE;
      row.sharesLineWith = log.neighbours.heaviest(SHOWN_NEIGHBOURS);
      row.obstacle = new Obstacle(Kind.FALSE_SHARING, null);
    } else {
      row.verdict = verdictOf(log, row.role, losses.reads);
      row.obstacle = obstacleOf(log, row);
    }
    row.automatic = !row.obstacle.exists();
    if (row.verdict == Verdict.STRIPE) {
      double lostNanos = (double) (row.lostNanos - row.spinNanos);
      row.predictedSavedNanos =
          Math.round(CostModel.predictedSaving(lostNanos, log.sites.sampledOperations()));
    }
  }

  private Verdict verdictOf(HotspotLog log, Role role, double reads) {
    if (log.type.access == Access.SYNCHRONIZER) {
      return Verdict.CAS_LOOP;
    }
    if (log.isAdder) {
      return Verdict.READ_HEAVY;
    }
    // The writers of a lock, a maximum or a stamp read it as part of the write, a varying number of
    // times. And a single probe could scale up a single read, such as that of the final total.
    boolean readsCount =
        log.probesWithReads > 1 && role != Role.LOCK && role != Role.MAXIMUM && role != Role.STAMP;
    return Verdicts.of(log.sites.operationsByUse(readsCount ? reads : 0), addsPerSettle);
  }

  private Obstacle obstacleOf(HotspotLog log, Hotspot row) {
    SiteTable sites = log.sites;
    if (row.verdict != Verdict.STRIPE
        && row.role != Role.LOCK
        && log.evidence.isMostlyUnchanged()) {
      return new Obstacle(Kind.UNCHANGED_WRITES, sites.heaviestFirst().get(0).location);
    }
    if (log.type.access == Access.SYNCHRONIZER) {
      return new Obstacle(Kind.UNSUPPORTED_TYPE, null);
    }
    switch (row.verdict) {
      case RESULT_USED:
        return new Obstacle(Kind.RESULT_USED, sites.busiest(Use.ADD_AND_USE));
      case CAS_LOOP:
        return new Obstacle(Kind.COMPARE_AND_SET, sites.busiest(Use.CAS));
      case SHARED_WRITE:
        return new Obstacle(Kind.SET, sites.busiest(Use.SET));
      case READ_HEAVY:
        return new Obstacle(Kind.READ_TOO_OFTEN, sites.busiest(Use.READ));
      default:
        return obstacleToAdds(log);
    }
  }

  /** What keeps the adds to a field from going to stripes, whatever its other operations are. */
  Obstacle obstacleToAdds(HotspotLog log) {
    SiteTable sites = log.sites;
    if (!log.type.isStripable) {
      return new Obstacle(Kind.UNSUPPORTED_TYPE, sites.busiest(Use.ADD));
    }
    if (log.overridden) {
      return new Obstacle(Kind.OVERRIDDEN, sites.busiest(Use.ADD));
    }
    if (sites.unreachableAdds * addsPerSettle > sites.operations()) {
      for (SiteLog site : sites.heaviestFirst()) {
        if (site.use == Use.ADD && site.obstacle.exists()) {
          return site.obstacle;
        }
      }
      return new Obstacle(Kind.UNREACHABLE_SITE, sites.busiest(Use.ADD));
    }
    return log.cloneable ? new Obstacle(Kind.CLONEABLE, sites.busiest(Use.ADD)) : Obstacle.NONE;
  }
}
