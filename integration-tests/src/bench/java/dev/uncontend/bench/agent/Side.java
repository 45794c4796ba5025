package dev.uncontend.bench.agent;

import dev.uncontend.bench.Options;
import dev.uncontend.bench.UsageException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A way to start a JVM, which a benchmark compares with its baseline. */
enum Side {
  STRIPE_ONLY("striped, not profiled"),
  PROFILE("profiled"),
  STRIPE("striped and profiled"),

  /** This repeats the baseline, so its distance from the baseline is the noise. */
  CONTROL("the baseline again"),

  /** This is the further agent that {@code --reference} names. */
  REFERENCE("under the reference agent");

  /** The key of the baseline's values in {@link Results}. A side's key is its name. */
  static final String BASELINE = "baseline";

  private static final List<Side> SELECTABLE = List.of(STRIPE_ONLY, PROFILE, STRIPE, CONTROL);

  private final String description;

  Side(String description) {
    this.description = description;
  }

  /** Returns the sides of a benchmark of what the agent costs. */
  static List<Side> forCost(Options options) {
    return selected(options, List.of(STRIPE_ONLY, PROFILE, STRIPE));
  }

  /** Returns the sides of a benchmark of striping. */
  static List<Side> forStriping(Options options) {
    return selected(options, List.of(STRIPE_ONLY));
  }

  /**
   * Returns the JVM flags of the baseline and of each side for cost, by their keys in the results.
   */
  static Map<String, List<String>> flagsByKey(Options options) {
    Map<String, List<String>> flags = new LinkedHashMap<>();
    flags.put(BASELINE, Java.NO_AGENT);
    forCost(options).forEach(side -> flags.put(side.name(), side.flags(options)));
    return flags;
  }

  private static List<Side> selected(Options options, List<Side> defaults) {
    List<Side> sides = new ArrayList<>();
    options.sides().forEach(name -> sides.add(named(name)));
    if (sides.isEmpty()) {
      sides.addAll(defaults);
    }
    if (options.reference().isPresent()) {
      sides.add(REFERENCE);
    }
    return sides;
  }

  private static Side named(String name) {
    for (Side side : SELECTABLE) {
      if (side.name().toLowerCase(Locale.ROOT).replace('_', '-').equals(name)) {
        return side;
      }
    }
    throw new UsageException(
        "--sides takes stripe-only, profile, stripe and control, not '" + name + "'");
  }

  List<String> flags(Options options) {
    return flags(options, "");
  }

  /** Returns the JVM's flags. The further options are for the sides that have our agent. */
  List<String> flags(Options options, String furtherOptions) {
    String further = furtherOptions.isEmpty() ? "" : "," + furtherOptions;
    switch (this) {
      case STRIPE_ONLY:
        return Java.agent("quiet," + options.stripeOnly() + further);
      case PROFILE:
        return Java.agent("quiet" + further);
      case STRIPE:
        return Java.agent("quiet,stripe" + further);
      case REFERENCE:
        return List.of("-javaagent:" + options.reference().orElseThrow());
      default:
        return Java.NO_AGENT;
    }
  }

  String label(String what) {
    return what + ", " + description;
  }
}
