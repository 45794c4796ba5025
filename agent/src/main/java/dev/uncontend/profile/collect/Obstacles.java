package dev.uncontend.profile.collect;

import dev.uncontend.analysis.Verdicts;
import dev.uncontend.model.Access;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Obstacle;
import dev.uncontend.model.Obstacle.Kind;
import dev.uncontend.model.Role;
import dev.uncontend.model.Use;
import dev.uncontend.model.Verdict;

/** Finds what in the application's code rules out the agent's repair of a field. */
final class Obstacles {
  private Obstacles() {}

  static Obstacle inCode(HotspotLog log, Hotspot.Builder hotspot, int addsPerSettle) {
    Verdict verdict = hotspot.verdict;
    if (verdict != Verdict.STRIPE
        && hotspot.role != Role.LOCK
        && log.evidence.unchangedShare() >= Verdicts.MOSTLY_UNCHANGED) {
      return new Obstacle(Kind.UNCHANGED_WRITES, log.sites.busiestWrite());
    }
    if (log.type.access == Access.SYNCHRONIZER) {
      return new Obstacle(Kind.UNSUPPORTED_TYPE, null);
    }
    if (verdict == Verdict.RESULT_USED) {
      return new Obstacle(Kind.RESULT_USED, log.busiestSite(Use.ADD_AND_USE));
    }
    if (verdict == Verdict.CAS_LOOP) {
      return new Obstacle(Kind.COMPARE_AND_SET, log.busiestSite(Use.CAS));
    }
    if (verdict == Verdict.SHARED_WRITE) {
      return new Obstacle(Kind.SET, log.busiestSite(Use.SET));
    }
    if (verdict == Verdict.READ_HEAVY) {
      return new Obstacle(Kind.READ_TOO_OFTEN, log.busiestSite(Use.READ));
    }
    return ofAdds(log, addsPerSettle);
  }

  /** What keeps the adds to a field from going to stripes, whatever else is done to it. */
  static Obstacle ofAdds(HotspotLog log, int addsPerSettle) {
    if (!log.type.isStripable) {
      return new Obstacle(Kind.UNSUPPORTED_TYPE, log.busiestSite(Use.ADD));
    }
    if (log.overridden) {
      return new Obstacle(Kind.OVERRIDDEN, log.busiestSite(Use.ADD));
    }
    double adds = log.sites.operations() + (double) log.unsampledAdds;
    if (log.sites.unreachableAdds() * addsPerSettle > adds) {
      return log.sites.busiestObstacle();
    }
    return log.cloneable ? new Obstacle(Kind.CLONEABLE, log.busiestSite(Use.ADD)) : Obstacle.NONE;
  }
}
