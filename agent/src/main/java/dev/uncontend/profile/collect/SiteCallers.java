package dev.uncontend.profile.collect;

import dev.uncontend.model.Counts;
import dev.uncontend.model.Location;
import dev.uncontend.model.Site;
import dev.uncontend.model.Use;
import org.jspecify.annotations.Nullable;

/** The frames that lead to one site most often: the first outside its jar, and the user's own. */
final class SiteCallers {
  private final Callers outsideJar = new Callers();
  private final Callers origins = new Callers();

  void add(@Nullable Location caller, @Nullable Location origin, double weight) {
    outsideJar.add(caller, weight);
    origins.add(origin, weight);
  }

  Site toSite(Location location, Use use, Counts counts) {
    return new Site(location, use, counts, outsideJar.heaviest(), origins.heaviest());
  }
}
