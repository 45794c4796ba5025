package dev.uncontend.profile.explain;

import dev.uncontend.model.Location;
import dev.uncontend.model.WordType;
import dev.uncontend.naming.FieldName;
import dev.uncontend.profile.explain.usage.Usage;
import org.jspecify.annotations.Nullable;

/** What the application's code says about one sampled write. It holds no class. */
public final class Explanation {
  public final FieldName field;
  public final WordType type;
  public final Location site;
  public final Usage usage;

  /** For a site in a jar, the first application frame outside that jar. */
  public @Nullable Location callerOutsideJar;

  /** For a site in the JDK, the application code that led there. */
  public @Nullable Location applicationCaller;

  /** The field that holds the object, if it was looked for and found. */
  public @Nullable String holder;

  /** Where another thread read the word. */
  public @Nullable Location reader;

  /** Whether the object is {@code Cloneable}, which rules out striping it. */
  public boolean cloneable;

  /** Whether its class overrides an add, which rules it out too. */
  public boolean overridden;

  Explanation(FieldName field, WordType type, Location site, Usage usage) {
    this.field = field;
    this.type = type;
    this.site = site;
    this.usage = usage;
  }
}
