package dev.uncontend.model;

import org.jspecify.annotations.Nullable;

/** Why the agent cannot stripe a field or did not, and which line is responsible. */
public final class Obstacle {
  /** The reasons. A saved report holds only their words, so {@link #is} matches on those. */
  public enum Kind {
    NONE(""),
    RESULT_USED("the result of the add is used"),
    COMPARE_AND_SET("it is written by compare-and-set, and its value keeps changing"),
    SET("it is swapped, or set to changing values"),
    READ_TOO_OFTEN("it is read too often for stripes to pay"),
    /** Its words depend on the hotspot; see {@link Obstacle#describe}. */
    UNSUPPORTED_TYPE(""),
    UNREACHABLE_SITE(
        "the add is the JDK's own or is made through a handle, a super call, a lambda that returns it, reflection, or a branch whose result is dropped later, which the agent does not rewrite"),
    RESULT_RETURNED("the add's result is returned, and only the caller drops it"),
    RESULT_ASSERTED("an assert reads the add's result"),
    UNCHANGED_WRITES("most of its writes store the value that it already has"),
    DELTAS_TOO_LARGE("its deltas are too large for stripes"),
    FALSE_SHARING("each field has one writer, so only moving them apart helps"),
    CLONEABLE("its object is Cloneable, and a clone could hold or see a stale value"),
    OVERRIDDEN("its class overrides an add, and stripes would bypass that method"),
    NOT_CONTENDED_LONG_ENOUGH("no single instance was contended often enough, for long enough"),
    LISTED_BY_NOSTRIPE("nostripe= lists it, or another field that holds the same instance"),
    NOT_LISTED_BY_STRIPE("stripe= does not list it"),
    MAY_BE_LISTED_BY_NOSTRIPE("its field is unknown, so it may be one that nostripe= lists"),
    NOT_LISTED_BY_UPDATERS("it is an updater field, and updaters= does not admit it"),
    NOT_REWRITTEN("the add runs in code that was not rewritten (see the notes)"),
    RAW_ACCESS("some code can reach the field with no settle in front (see the notes)"),
    CAP_REACHED("the cap on striped instances was reached"),
    /** Read from a saved report. */
    SAVED("");

    public final String words;

    Kind(String words) {
      this.words = words;
    }
  }

  public static final Obstacle NONE = new Obstacle(Kind.NONE, null);

  public final Kind kind;
  public final @Nullable Location site;

  /** The words of a {@linkplain Kind#SAVED saved} obstacle; otherwise empty. */
  public final String savedText;

  public Obstacle(Kind kind, @Nullable Location site) {
    this(kind, site, "");
  }

  private Obstacle(Kind kind, @Nullable Location site, String savedText) {
    this.kind = kind;
    this.site = site;
    this.savedText = savedText;
  }

  public static Obstacle saved(String text) {
    return text.isEmpty() ? NONE : new Obstacle(Kind.SAVED, null, text);
  }

  /** Whether it is of this kind, or was before it was saved. */
  public boolean is(Kind other) {
    return kind == other || (!other.words.isEmpty() && savedText.startsWith(other.words));
  }

  /** Whether the only obstacle is that no option lists the field. */
  public boolean isUnlisted() {
    return is(Kind.NOT_LISTED_BY_STRIPE) || is(Kind.NOT_LISTED_BY_UPDATERS);
  }

  /** The reason and its line, for the hotspot that has this obstacle; empty if there is none. */
  public String describe(Hotspot hotspot) {
    String words =
        kind == Kind.UNSUPPORTED_TYPE ? unsupportedType(hotspot) : kind.words + savedText;
    return words + (site == null ? "" : ", at " + site);
  }

  private static String unsupportedType(Hotspot hotspot) {
    if (hotspot.access == Access.MONITOR
        || (hotspot.waitedNanos > 0 && hotspot.access != Access.SYNCHRONIZER)) {
      return "threads wait for its monitor, which the agent only profiles";
    }
    return hotspot.access.isAtomicClass()
        ? "the agent does not stripe an " + hotspot.type
        : "it is written through " + hotspot.type + ", which the agent only profiles";
  }

  public boolean exists() {
    return kind != Kind.NONE;
  }
}
