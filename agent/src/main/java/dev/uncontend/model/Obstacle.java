package dev.uncontend.model;

import org.jspecify.annotations.Nullable;

/** Why the agent cannot stripe a field or did not, and which line is responsible. */
public final class Obstacle {
  /** The reasons, which {@code report} puts into words. */
  public enum Kind {
    NONE,
    RESULT_USED,
    COMPARE_AND_SET,
    SET,
    READ_TOO_OFTEN,
    UNSUPPORTED_TYPE,
    UNREACHABLE_SITE,
    DOES_MORE_THAN_RETURN,
    /** The add's method returns the result, and only its callers drop it. */
    RESULT_RETURNED,
    /** Only a disabled {@code assert} reads the add's result. */
    RESULT_ASSERTED,
    /** Most writes store the value that the field already has. */
    UNCHANGED_WRITES,
    DELTAS_TOO_LARGE,
    FALSE_SHARING,
    CLONEABLE,
    OVERRIDDEN,
    NOT_CONTENDED_LONG_ENOUGH,
    LISTED_BY_NOSTRIPE,
    NOT_LISTED_BY_STRIPE,
    MAY_BE_LISTED_BY_NOSTRIPE,
    NOT_LISTED_BY_UPDATERS,
    NOT_REWRITTEN,
    RAW_ACCESS,
    CAP_REACHED,
    /** Read from a saved report, which holds only the words. */
    SAVED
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

  public boolean exists() {
    return kind != Kind.NONE;
  }
}
