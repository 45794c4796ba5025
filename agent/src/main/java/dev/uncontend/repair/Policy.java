package dev.uncontend.repair;

import dev.uncontend.config.Options;
import dev.uncontend.config.Patterns;
import dev.uncontend.model.Access;
import dev.uncontend.model.Obstacle.Kind;
import dev.uncontend.model.WordType;
import dev.uncontend.profile.explain.naming.FieldName;
import dev.uncontend.runtime.Updaters;
import dev.uncontend.runtime.Word;

/** What the options let the repairs do. */
public final class Policy {
  /** Whether words are repaired contended or not, which is for test suites. */
  public final boolean forced;

  private final Options options;

  /** The fields that {@code stripe=} lists now, in the option and in its file. */
  private volatile Patterns approved;

  Policy(Options options) {
    this.options = options;
    this.forced = options.force;
    this.approved = options.stripe;
  }

  /** Takes what the file of {@code stripe=@FILE} holds now. */
  public void approve(Patterns inFile) {
    approved = options.stripe.plus(inFile);
  }

  public Patterns approved() {
    return approved;
  }

  /** Whether a word must be named before it is repaired. */
  boolean needsNames() {
    return !options.stripe.matchesEverything() || !options.nostripe.isEmpty() || options.trial;
  }

  /** Whether a word is repaired at its first write, with no sample and no name. */
  public boolean forcesEverything() {
    return forced && !needsNames();
  }

  /** Which option rules this field out, if one does. */
  Kind refusal(FieldName field, WordType type) {
    if (options.nostripe.matches(field.name)) {
      return Kind.LISTED_BY_NOSTRIPE;
    }
    if (!approved.matches(field.name)) {
      return Kind.NOT_LISTED_BY_STRIPE;
    }
    if (!field.resolved && !options.nostripe.isEmpty() && approved.matchesEverything()) {
      return Kind.MAY_BE_LISTED_BY_NOSTRIPE;
    }
    boolean unlisted = type.access == Access.UPDATER && !options.updaters.matches(field.name);
    return unlisted ? Kind.NOT_LISTED_BY_UPDATERS : Kind.NONE;
  }

  /** False for a word that is written through an updater which {@code updaters=} does not list. */
  public boolean admitsUpdaterOf(Word word) {
    Object updater = word.accessor();
    Class<?> holder = updater == null ? null : Updaters.holderOf(updater);
    return updater == null
        || holder == null
        || (!options.updaters.isEmpty()
            && options.updaters.matches(holder.getName() + "." + Updaters.fieldOf(updater)));
  }
}
