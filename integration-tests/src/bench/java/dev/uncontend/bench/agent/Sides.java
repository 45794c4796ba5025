package dev.uncontend.bench.agent;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The sides of a benchmark of the agent's cost. */
final class Sides {
  static final String NO_AGENT = "with no agent";
  static final String AGAIN = "with no agent, again";
  static final String PROFILED = "profiled";
  static final String STRIPED = "under `stripe`";
  static final List<String> UNDER_AGENT = List.of(PROFILED, STRIPED);

  /** The mean of the two sides with no agent, which is steadier than either. */
  static final String BASELINE = "baseline";

  private Sides() {}

  /** From each of the four sides to its JVM's flags. */
  static Map<String, List<String>> withAgain() {
    Map<String, List<String>> sides = new LinkedHashMap<>();
    sides.put(NO_AGENT, Java.NO_AGENT);
    sides.put(PROFILED, Java.agent("quiet"));
    sides.put(AGAIN, Java.NO_AGENT);
    sides.put(STRIPED, Java.agent("quiet,stripe"));
    return sides;
  }

  static void addBaseline(Results results) {
    results.addGeometricMean(BASELINE, List.of(NO_AGENT, AGAIN));
  }
}
