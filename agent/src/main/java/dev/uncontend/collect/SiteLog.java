package dev.uncontend.collect;

import dev.uncontend.model.Counts;
import dev.uncontend.model.Location;
import dev.uncontend.model.Use;

/** The running counts of one site, or of all the sites of a field. */
final class SiteLog {
  final Location location;
  final Use use;

  /** Whether the agent can redirect the calls made here. */
  final boolean rewritable;

  double operations;
  private double attempts;
  private double failures;
  private double retries;

  /** Failures with no rival seen yet. A rival's sample can arrive after the failure it caused. */
  private double unexplained;

  private long unexplainedSince;

  SiteLog(Location location, Use use, boolean rewritable) {
    this.location = location;
    this.use = use;
    this.rewritable = rewritable;
  }

  void add(Observation seen) {
    double weight = seen.sample.weight;
    operations += weight;
    attempts += seen.use == Use.CAS ? weight : 0;
    if (seen.sample.failed) {
      failures += weight;
      forgetOldFailures(seen.sample.nanos);
      unexplainedSince = unexplained == 0 ? seen.sample.nanos : unexplainedSince;
      unexplained += weight;
    }
  }

  /** Counts recent failures as retries, up to a limit. */
  void explainFailures(long now, double most) {
    forgetOldFailures(now);
    double explained = Math.min(most, unexplained);
    retries += explained;
    unexplained -= explained;
  }

  private void forgetOldFailures(long now) {
    if (now - unexplainedSince > SiteTable.RIVAL_MEMORY_NANOS) {
      unexplained = 0;
    }
  }

  Counts counts(double unsampled) {
    return new Counts(
        Math.round(operations + unsampled),
        Math.round(attempts),
        Math.round(failures),
        Math.round(retries));
  }
}
