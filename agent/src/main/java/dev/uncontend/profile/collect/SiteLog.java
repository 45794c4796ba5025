package dev.uncontend.profile.collect;

import dev.uncontend.model.Counts;
import dev.uncontend.model.Location;
import dev.uncontend.model.Obstacle;
import dev.uncontend.model.Use;
import dev.uncontend.profile.decode.Observation;

/** The running counts of one site, or of all the sites of a field. */
final class SiteLog {
  final Location location;
  final Use use;

  /** What keeps the agent from redirecting adds that are made here. */
  final Obstacle obstacle;

  final SiteCallers callers = new SiteCallers();

  double operations;
  private double attempts;
  private double failures;
  private double retries;

  /** Failures with no rival seen yet. A rival's sample can arrive after the failure it caused. */
  private double unexplained;

  private long unexplainedSince;

  SiteLog(Location location, Use use, Obstacle obstacle) {
    this.location = location;
    this.use = use;
    this.obstacle = obstacle;
  }

  void add(Observation seen) {
    double weight = seen.sample.weight;
    operations += seen.operations;
    attempts += seen.usage.use == Use.CAS ? seen.operations : 0;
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
        Math.round(Math.min(attempts, failures)),
        Math.round(Math.min(attempts, retries)));
  }
}
