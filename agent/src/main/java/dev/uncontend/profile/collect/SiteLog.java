package dev.uncontend.profile.collect;

import dev.uncontend.model.Counts;
import dev.uncontend.model.Location;
import dev.uncontend.model.Obstacle;
import dev.uncontend.model.Site;
import dev.uncontend.model.Use;
import dev.uncontend.profile.decode.Observation;
import org.jspecify.annotations.Nullable;

/** The running counts of one site, or of all the sites of a field. */
final class SiteLog implements TopTable.Entry {
  static final int MAX_CALLERS = 8;

  final Location location;
  final Use use;

  /** What keeps the agent from redirecting the adds that are made here to stripes. */
  final Obstacle obstacle;

  double operations;

  private final Tally<Location> callersOutsideJar = new Tally<>(MAX_CALLERS);
  private final Tally<Location> origins = new Tally<>(MAX_CALLERS);
  private double attempts;
  private double failures;
  private double retries;

  SiteLog(Location location, Use use, Obstacle obstacle) {
    this.location = location;
    this.use = use;
    this.obstacle = obstacle;
  }

  /** Counts a sample, of whose failures at most {@code maxRetries} were caused by other threads. */
  void add(Observation seen, double maxRetries) {
    double failed = seen.sample.failed ? seen.sample.weight : 0;
    operations += seen.operations;
    attempts += seen.explanation.usage.use == Use.CAS ? seen.operations : 0;
    failures += failed;
    retries += Math.min(failed, maxRetries);
  }

  void addCallers(@Nullable Location outsideJar, @Nullable Location origin, double weight) {
    callersOutsideJar.add(outsideJar, weight);
    origins.add(origin, weight);
  }

  boolean canBeStriped() {
    return use == Use.ADD && !obstacle.exists();
  }

  @Override
  public double weight() {
    return operations;
  }

  Counts counts(double unsampledAdds) {
    return new Counts(
        Math.round(operations + unsampledAdds),
        Math.round(attempts),
        Math.round(Math.min(attempts, failures)),
        Math.round(Math.min(attempts, retries)));
  }

  Site toSite(double unsampledAdds) {
    return new Site(
        location, use, counts(unsampledAdds), callersOutsideJar.heaviest(), origins.heaviest());
  }
}
