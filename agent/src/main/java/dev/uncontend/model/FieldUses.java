package dev.uncontend.model;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a search of the code found out about a contended field. */
public final class FieldUses {
  /** The classes that were searched. */
  public enum Scope {
    /** All that can name a private field, loaded or not. */
    NEST("nest"),
    /** The loaded classes of the field's package. */
    PACKAGE("package"),
    /** All loaded classes outside the JDK. */
    LOADED("loaded");

    /** The spelling in reports. */
    public final String key;

    Scope(String key) {
      this.key = key;
    }
  }

  /** The places that make a fair share of its writes. */
  public final List<FieldUse> hot;

  public final List<FieldUse> others;
  public final Scope scope;

  /** How many classes were read. */
  public final long classes;

  /** False if time or room ran out, or some code that names the field could not be read. */
  public final boolean complete;

  /** For a read-write lock, a place that changes something while it holds the read lock. */
  public final @Nullable Location writeUnderReadLock;

  /** For a queue, a place that puts back what it took, which makes the queue a pool. */
  public final @Nullable Location itemReturned;

  private FieldUses(Builder builder) {
    hot = List.copyOf(builder.hot);
    others = List.copyOf(builder.others);
    scope = builder.scope;
    classes = builder.classes;
    complete = builder.complete;
    writeUnderReadLock = builder.writeUnderReadLock;
    itemReturned = builder.itemReturned;
  }

  /** The hot places, and then the others. */
  public List<FieldUse> all() {
    List<FieldUse> all = new ArrayList<>(hot);
    all.addAll(others);
    return all;
  }

  /** Collects the values of a {@link FieldUses}. */
  public static final class Builder {
    public final List<FieldUse> hot = new ArrayList<>();
    public final List<FieldUse> others = new ArrayList<>();
    public Scope scope = Scope.NEST;
    public long classes;
    public boolean complete;
    public @Nullable Location writeUnderReadLock;
    public @Nullable Location itemReturned;

    public FieldUses build() {
      return new FieldUses(this);
    }
  }
}
