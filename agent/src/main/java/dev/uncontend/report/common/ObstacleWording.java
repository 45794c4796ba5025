package dev.uncontend.report.common;

import dev.uncontend.model.Access;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Location;
import dev.uncontend.model.Obstacle;

/** Says why a hotspot was not striped. */
public final class ObstacleWording {
  private ObstacleWording() {}

  /** Whether the obstacle is only that no option lists it. */
  public static boolean isUnlisted(Hotspot hotspot) {
    return hotspot.obstacle.is(Obstacle.Kind.NOT_LISTED_BY_STRIPE)
        || hotspot.obstacle.is(Obstacle.Kind.NOT_LISTED_BY_UPDATERS);
  }

  /** The reason and its line, or an empty text if there is no obstacle. */
  public static String of(Hotspot hotspot) {
    Location site = hotspot.obstacle.site;
    return reason(hotspot) + (site == null ? "" : ", at " + site);
  }

  private static String reason(Hotspot hotspot) {
    Obstacle obstacle = hotspot.obstacle;
    if (obstacle.kind != Obstacle.Kind.UNSUPPORTED_TYPE) {
      return obstacle.kind == Obstacle.Kind.SAVED ? obstacle.savedText : obstacle.kind.words;
    }
    if (hotspot.access == Access.MONITOR
        || (hotspot.waitedNanos > 0 && hotspot.access != Access.SYNCHRONIZER)) {
      return "threads wait for its monitor, which the agent only profiles";
    }
    return hotspot.access.isAtomicClass()
        ? "the agent does not stripe an " + hotspot.type
        : "it is written through " + hotspot.type + ", which the agent only profiles";
  }
}
