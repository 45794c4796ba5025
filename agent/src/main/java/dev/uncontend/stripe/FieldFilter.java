package dev.uncontend.stripe;

import dev.uncontend.config.Options;
import dev.uncontend.config.Patterns;
import dev.uncontend.model.Access;
import dev.uncontend.model.Obstacle.Kind;
import dev.uncontend.naming.NamedWord;

/** Decides which fields the options allow the agent to stripe. */
public final class FieldFilter {
  private final Options options;

  /** The fields that {@code stripe=} lists now, in the option and in its file. */
  private volatile Patterns approved;

  FieldFilter(Options options) {
    this.options = options;
    this.approved = options.stripe;
  }

  /** Replaces the patterns that come from the file of {@code stripe=@FILE}. */
  public void approve(Patterns inFile) {
    approved = options.stripe.plus(inFile);
  }

  Patterns approved() {
    return approved;
  }

  /** Whether a word must be named before it is striped. */
  boolean needsNames() {
    return !options.stripe.matchesEverything() || !options.nostripe.isEmpty() || options.trial;
  }

  /** Why the options forbid striping this field, or {@link Kind#NONE} if they allow it. */
  public Kind refusal(String field, boolean resolved, Access access) {
    if (options.nostripe.matches(field)) {
      return Kind.LISTED_BY_NOSTRIPE;
    }
    if (!approved.matches(field)) {
      return Kind.NOT_LISTED_BY_STRIPE;
    }
    if (!resolved && !options.nostripe.isEmpty() && approved.matchesEverything()) {
      return Kind.MAY_BE_LISTED_BY_NOSTRIPE;
    }
    boolean unlisted = access == Access.UPDATER && !options.updaters.matches(field);
    return unlisted ? Kind.NOT_LISTED_BY_UPDATERS : Kind.NONE;
  }

  Kind refusal(NamedWord named) {
    return refusal(named.field.name, named.field.resolved, named.type.access);
  }
}
