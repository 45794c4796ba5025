package dev.uncontend.profile.collect;

import dev.uncontend.analysis.Roles;
import dev.uncontend.analysis.Verdicts;
import dev.uncontend.model.Access;
import dev.uncontend.model.Clue;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Structure;
import dev.uncontend.profile.decode.Observation;
import dev.uncontend.profile.explain.usage.Usage;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one field's samples say about its job, its holders and its values. */
final class Evidence {
  /** A site is hot from this share of the field's writes. */
  private static final double HOT_SHARE = 0.03;

  private static final int SHOWN_NAMES = 8;

  private final Map<Clue, Double> weights = new EnumMap<>(Clue.class);
  private final Set<Clue> others = EnumSet.noneOf(Clue.class);
  private final Tally<String> holders = new Tally<>(2 * SHOWN_NAMES);
  private double withClues;
  private double probed;
  private double unchanged;

  void add(Observation seen) {
    double weight = seen.sample.weight;
    add(seen.usage, weight);
    if (seen.probe != null && !Double.isNaN(seen.probe.unchangedShare())) {
      probed += weight;
      unchanged += seen.stack.storesKnownValue() ? weight * seen.probe.unchangedShare() : 0;
    }
  }

  void add(Usage usage, double weight) {
    withClues += usage.clues.isEmpty() ? 0 : weight;
    for (Clue clue : usage.clues) {
      weights.put(clue, weights.getOrDefault(clue, 0.0) + weight);
    }
    others.addAll(usage.clues);
    others.addAll(usage.nearbyClues);
  }

  void addHolder(@Nullable String holder, double weight) {
    if (holder != null) {
      holders.add(holder, weight);
    }
  }

  /** The share of the writes that left the value as it was. */
  double unchangedShare() {
    return probed == 0 ? 0 : unchanged / probed;
  }

  void describe(Hotspot.Builder hotspot) {
    Set<Clue> hot = EnumSet.noneOf(Clue.class);
    for (Map.Entry<Clue, Double> clue : weights.entrySet()) {
      if (clue.getValue() >= HOT_SHARE * withClues) {
        hot.add(clue.getKey());
      }
    }
    if (hotspot.access == Access.VOLATILE) {
      hot.add(Clue.STORES);
    }
    Structure structure = Structure.named(hotspot.type);
    Roles roles = new Roles(hot, others);
    hotspot.role =
        structure != null
            ? structure.role
            : roles.role(unchangedShare() >= Verdicts.MOSTLY_UNCHANGED);
    hotspot.holdsDouble = hot.contains(Clue.DOUBLE);
    hotspot.resultTested = roles.isResultTested();
    hotspot.heldBy = holders.heaviest(SHOWN_NAMES);
  }
}
