package dev.uncontend.report.common;

import dev.uncontend.model.Access;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Location;

/** Says why a hotspot was not striped. */
public final class ObstacleWording {
  private static final String NOT_IN_STRIPE = "stripe= does not list it";
  private static final String NOT_IN_UPDATERS =
      "it is an updater field, and updaters= does not admit it";

  private ObstacleWording() {}

  /**
   * Whether the obstacle is only that no option lists it. A saved report keeps an obstacle as text.
   */
  static boolean isUnlisted(Hotspot hotspot) {
    String reason = reason(hotspot);
    return reason.startsWith(NOT_IN_STRIPE) || reason.startsWith(NOT_IN_UPDATERS);
  }

  /** The reason and its line, or an empty text if there is no obstacle. */
  public static String of(Hotspot hotspot) {
    Location site = hotspot.obstacle.site;
    return reason(hotspot) + (site == null ? "" : ", at " + site);
  }

  private static String reason(Hotspot hotspot) {
    switch (hotspot.obstacle.kind) {
      case NONE:
        return "";
      case RESULT_USED:
        return "the result of the add is used";
      case COMPARE_AND_SET:
        return "it is written by compare-and-set, and its value keeps changing";
      case SET:
        return "it is swapped, or set to changing values";
      case READ_TOO_OFTEN:
        return "it is read too often for stripes to pay";
      case UNSUPPORTED_TYPE:
        if (hotspot.access == Access.MONITOR
            || (hotspot.waitedNanos > 0 && hotspot.access != Access.SYNCHRONIZER)) {
          return "threads wait for its monitor, which the agent only profiles";
        }
        return hotspot.access.isAtomicClass()
            ? "the agent does not stripe an " + hotspot.type
            : "it is written through " + hotspot.type + ", which the agent only profiles";
      case UNREACHABLE_SITE:
        return "the add is the JDK's own or is made through a handle, a super call, a lambda that returns it, or reflection, which the agent does not rewrite";
      case DOES_MORE_THAN_RETURN:
        return "the add's result is dropped only by the caller of a method that does more than return it";
      case RESULT_RETURNED:
        return "the add's result is returned, and only the caller drops it";
      case RESULT_ASSERTED:
        return "an assert reads the add's result";
      case UNCHANGED_WRITES:
        return "most of its writes store the value that it already has";
      case DELTAS_TOO_LARGE:
        return "its deltas are too large for stripes";
      case FALSE_SHARING:
        return "each field has one writer, so only moving them apart helps";
      case CLONEABLE:
        return "its object is Cloneable, and a clone could hold or see a stale value";
      case OVERRIDDEN:
        return "its class overrides an add, and stripes would bypass that method";
      case NOT_CONTENDED_LONG_ENOUGH:
        return "no single instance stayed contended for long enough";
      case LISTED_BY_NOSTRIPE:
        return "nostripe= lists it, or another field that holds the same instance";
      case NOT_LISTED_BY_STRIPE:
        return NOT_IN_STRIPE;
      case MAY_BE_LISTED_BY_NOSTRIPE:
        return "its field is unknown, so it may be one that nostripe= lists";
      case NOT_LISTED_BY_UPDATERS:
        return NOT_IN_UPDATERS;
      case NOT_REWRITTEN:
        return "the add runs in code that was not rewritten: a method that was already running, or a class that the notes name";
      case RAW_ACCESS:
        return "some code can reach the field with no settle in front (see the notes)";
      case CAP_REACHED:
        return "the cap on striped instances was reached";
      case SAVED:
        return hotspot.obstacle.savedText;
    }
    throw new AssertionError(hotspot.obstacle.kind);
  }
}
