package dev.uncontend.naming;

import dev.uncontend.model.Location;
import dev.uncontend.model.WordType;
import org.jspecify.annotations.Nullable;

/** The field of a word, and the site of one write to it. It holds no class. */
public final class NamedWord {
  public final FieldName field;
  public final WordType type;
  public final Location site;

  /** For a site in a jar, the first application frame outside that jar. */
  public final @Nullable Location caller;

  public NamedWord(FieldName field, WordType type, Location site, @Nullable Location caller) {
    this.field = field;
    this.type = type;
    this.site = site;
    this.caller = caller;
  }
}
