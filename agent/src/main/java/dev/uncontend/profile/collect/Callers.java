package dev.uncontend.profile.collect;

import dev.uncontend.model.Location;
import org.jspecify.annotations.Nullable;

/** Finds the line that leads to a site most often, among a bounded number. */
final class Callers {
  private static final int MOST = 8;

  /** Null until there is a caller, since most sites have none. */
  private @Nullable Tally<Location> weights;

  void add(@Nullable Location caller, double weight) {
    if (caller != null) {
      if (weights == null) {
        weights = new Tally<>(MOST);
      }
      weights.add(caller, weight);
    }
  }

  @Nullable Location heaviest() {
    return weights == null ? null : weights.heaviestFirst().get(0);
  }
}
