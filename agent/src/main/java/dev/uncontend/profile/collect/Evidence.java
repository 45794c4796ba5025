package dev.uncontend.profile.collect;

import dev.uncontend.analysis.Roles;
import dev.uncontend.analysis.Verdicts;
import dev.uncontend.bounded.MemoryBudget;
import dev.uncontend.model.Access;
import dev.uncontend.model.Clue;
import dev.uncontend.model.Hotspot;
import dev.uncontend.profile.decode.Observation;
import dev.uncontend.profile.explain.CallPath;
import dev.uncontend.profile.explain.Explainer;
import dev.uncontend.profile.explain.usage.Usage;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** What one field's samples say about its job, its holders and its values. */
final class Evidence {
  /** A site is hot from this share of the field's writes. */
  private static final double HOT_SHARE = 0.03;

  private static final int SHOWN_NAMES = 8;
  private static final int MOST_PATHS = 64;

  /** A dozen frames, with their names. */
  private static final int BYTES_PER_PATH = 3000;

  private final MemoryBudget budget;
  private final Map<Long, WeightedPath> paths = new HashMap<>();
  private double probed;
  private double unchanged;

  private static final class WeightedPath {
    final CallPath path;
    double weight;

    WeightedPath(CallPath path) {
      this.path = path;
    }
  }

  Evidence(MemoryBudget budget) {
    this.budget = budget;
  }

  void add(Observation seen) {
    double weight = seen.sample.weight;
    add(seen.explanation.path, weight);
    double share =
        seen.probe == null
            ? Double.NaN
            : seen.probe.unchangedShare(seen.explanation.storesKnownValue);
    if (!Double.isNaN(share)) {
      probed += weight;
      unchanged += weight * share;
    }
  }

  void add(CallPath path, double weight) {
    WeightedPath known = paths.get(path.key);
    if (known == null) {
      // The first path is kept whatever is left of the budget.
      if (!paths.isEmpty() && (paths.size() >= MOST_PATHS || !budget.take(BYTES_PER_PATH))) {
        forgetLightestPath();
      }
      known = new WeightedPath(path);
      paths.put(path.key, known);
    }
    known.weight += weight;
  }

  private void forgetLightestPath() {
    WeightedPath lightest = paths.values().iterator().next();
    for (WeightedPath each : paths.values()) {
      lightest = each.weight < lightest.weight ? each : lightest;
    }
    paths.remove(lightest.path.key);
  }

  void discard() {
    budget.giveBack((long) BYTES_PER_PATH * Math.max(0, paths.size() - 1));
    paths.clear();
  }

  /** The share of the writes and attempts that left the value as it was. */
  double unchangedShare() {
    return probed == 0 ? 0 : unchanged / probed;
  }

  /** Gives the hotspot its role and its holders, and reads the code of each new path for that. */
  void describe(Hotspot.Builder hotspot, Explainer explainer) {
    Map<Clue, Double> weights = new EnumMap<>(Clue.class);
    Set<Clue> others = EnumSet.noneOf(Clue.class);
    Tally<String> holders = new Tally<>(MOST_PATHS);
    double withClues = 0;
    for (WeightedPath each : paths.values()) {
      Usage usage = explainer.addDetails(each.path);
      withClues += usage.clues.isEmpty() ? 0 : each.weight;
      for (Clue clue : usage.clues) {
        weights.put(clue, weights.getOrDefault(clue, 0.0) + each.weight);
      }
      others.addAll(usage.clues);
      others.addAll(usage.nearbyClues);
      if (each.path.holder != null) {
        holders.add(each.path.holder, each.weight);
      }
    }
    Set<Clue> hot = EnumSet.noneOf(Clue.class);
    for (Map.Entry<Clue, Double> clue : weights.entrySet()) {
      if (clue.getValue() >= HOT_SHARE * withClues) {
        hot.add(clue.getKey());
      }
    }
    if (hotspot.access == Access.VOLATILE) {
      hot.add(Clue.STORES);
    }
    Roles roles = new Roles(hot, others);
    hotspot.role = roles.role(unchangedShare() >= Verdicts.MOSTLY_UNCHANGED);
    hotspot.holdsDouble = hot.contains(Clue.DOUBLE);
    hotspot.resultTested = roles.isResultTested();
    hotspot.heldBy = holders.heaviest(SHOWN_NAMES);
  }
}
