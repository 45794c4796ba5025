package dev.uncontend.collect;

import dev.uncontend.analysis.Verdicts;
import dev.uncontend.model.Location;
import dev.uncontend.model.Use;
import dev.uncontend.model.Verdict;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Says why a field cannot be striped or was not, and which line is responsible. */
final class Obstacles {
  static final String CLONEABLE = "its object is Cloneable, and clone() would copy a stale value";

  private static final Set<String> STRIPABLE =
      Set.of("AtomicLong", "AtomicInteger", "AtomicLongFieldUpdater", "AtomicIntegerFieldUpdater");

  private Obstacles() {}

  /** What in the application's code rules out striping; empty if nothing does. */
  static String inCode(HotspotLog log, Verdict verdict) {
    SiteTable sites = log.sites;
    if (verdict == Verdict.RESULT_USED) {
      return at("the result of the add is used", sites.busiest(Use.ADD_AND_USE, false));
    }
    if (verdict == Verdict.CAS_LOOP) {
      return at("it is written by compare-and-set", sites.busiest(Use.CAS, false));
    }
    if (verdict == Verdict.SHARED_WRITE) {
      return at("it is set or swapped", sites.busiest(Use.SET, false));
    }
    if (verdict == Verdict.READ_HEAVY) {
      return readTooOften(sites);
    }
    if (!STRIPABLE.contains(log.type)) {
      return at("the agent does not stripe an " + log.type, sites.busiest(Use.ADD, false));
    }
    double adds = sites.operations() + (double) log.striping.adds;
    if (sites.unreachableAdds() * Verdicts.ADDS_PER_SETTLE > adds) {
      return at(
          "the add is the JDK's own or a method reference, which the agent does not rewrite",
          sites.busiest(Use.ADD, true));
    }
    return log.cloneable ? at(CLONEABLE, sites.busiest(Use.ADD, false)) : "";
  }

  /** What kept a field that could be striped from it in this run; empty if nothing did. */
  static String inRun(HotspotLog log) {
    StripingLog striping = log.striping;
    if (striping.wasDropped(Sweeper.READS) && (double) striping.adds < log.sites.operations()) {
      return readTooOften(log.sites);
    }
    return striping.wasStriped() || striping.refusal.isEmpty()
        ? ""
        : at(striping.refusal, log.sites.busiest(Use.ADD, false));
  }

  private static String readTooOften(SiteTable sites) {
    return at("it is read too often for stripes to pay", sites.busiest(Use.READ, false));
  }

  private static String at(String reason, @Nullable Location site) {
    return site == null ? reason : reason + ", at " + site;
  }
}
