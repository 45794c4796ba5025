package dev.uncontend.model;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a search of the code found out about a contended field. */
public final class FieldUses {
  /** The classes that were searched. */
  public enum Scope {
    /** The nest of a private field, which is all the classes that can name it, loaded or not. */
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

  /** The places that make a significant share of its writes. */
  public final List<FieldUse> hot = new ArrayList<>();

  public final List<FieldUse> others = new ArrayList<>();
  public Scope scope = Scope.NEST;

  /** How many classes were read. */
  public long classes;

  /** False if the search hit a limit, or some code that names the field could not be read. */
  public boolean complete;

  /** For a read-write lock, a place that changes something while it holds the read lock. */
  public @Nullable Location writeUnderReadLock;

  /** For a queue, a place that puts back what it took, which shows that the queue is a pool. */
  public @Nullable Location itemReturned;

  /** The hot places, and then the others. */
  public List<FieldUse> all() {
    List<FieldUse> all = new ArrayList<>(hot);
    all.addAll(others);
    return all;
  }
}
