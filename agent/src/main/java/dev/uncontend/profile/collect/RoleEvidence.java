package dev.uncontend.profile.collect;

import dev.uncontend.analysis.Roles;
import dev.uncontend.analysis.Verdicts;
import dev.uncontend.bounded.MemoryBudget;
import dev.uncontend.model.Access;
import dev.uncontend.model.Clue;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Role;
import dev.uncontend.profile.decode.Observation;
import dev.uncontend.profile.explain.CallPath;
import dev.uncontend.profile.explain.Explainer;
import dev.uncontend.profile.explain.usage.Usage;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;

/** Keeps the call paths of one field's writes, from which its role and holders are worked out. */
final class RoleEvidence extends TopTable<Long, Tally.Sum<CallPath>> {
  /** A clue is hot if the paths that have it make this share of the field's writes. */
  private static final double HOT_SHARE = 0.03;

  private static final int SHOWN_HOLDERS = 8;
  private static final int MAX_PATHS = 64;

  /** The size of a dozen frames with their names. */
  private static final int BYTES_PER_PATH = 3000;

  // The operations that probes could judge, and those of them that left the value as it was.
  private double probed;
  private double unchanged;

  /** The first path is kept even when the budget is spent. */
  RoleEvidence(MemoryBudget budget) {
    super(1, MAX_PATHS, BYTES_PER_PATH, budget);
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
    Tally.Sum<CallPath> known = get(path.key);
    Tally.Sum<CallPath> sum = known != null ? known : insert(path.key, new Tally.Sum<>(path));
    sum.weight += weight;
  }

  /** Whether most writes and attempts left the value as it was. */
  boolean isMostlyUnchanged() {
    return probed > 0 && unchanged / probed >= Verdicts.MOSTLY_UNCHANGED;
  }

  /** Gives a row its holders, and its role unless it has one. This reads each new path's code. */
  void describe(Hotspot row, Explainer explainer) {
    Map<Clue, Double> weights = new EnumMap<>(Clue.class);
    Set<Clue> others = EnumSet.noneOf(Clue.class);
    Tally<String> holders = new Tally<>(MAX_PATHS);
    double withClues = 0;
    for (Tally.Sum<CallPath> each : all()) {
      Usage usage = explainer.addDetails(each.item);
      withClues += usage.clues.isEmpty() ? 0 : each.weight;
      for (Clue clue : usage.clues) {
        weights.put(clue, weights.getOrDefault(clue, 0.0) + each.weight);
      }
      others.addAll(usage.clues);
      others.addAll(usage.nearbyClues);
      holders.add(each.item.holder, each.weight);
    }
    Set<Clue> hot = EnumSet.noneOf(Clue.class);
    for (Map.Entry<Clue, Double> clue : weights.entrySet()) {
      if (clue.getValue() >= HOT_SHARE * withClues) {
        hot.add(clue.getKey());
      }
    }
    if (row.access == Access.VOLATILE) {
      hot.add(Clue.STORES);
    }
    Roles roles = new Roles(hot, others);
    if (row.role == Role.UNKNOWN) {
      row.role = roles.role(isMostlyUnchanged());
    }
    row.holdsDouble = hot.contains(Clue.DOUBLE);
    row.resultTested = roles.isResultTested();
    row.heldBy = holders.heaviest(SHOWN_HOLDERS);
  }
}
