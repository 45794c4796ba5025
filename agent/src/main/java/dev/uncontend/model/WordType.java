package dev.uncontend.model;

/** The type of a word, and the way in which it is written. */
public final class WordType {
  /** The spelling in reports. */
  public final String name;

  public final Access access;
  public final boolean isArray;

  /** Whether it is an int or a long in one of the atomic classes, which the agent can stripe. */
  public final boolean isStripable;

  public WordType(AtomicType type) {
    this.name = type.simpleName;
    this.access = type.shape == AtomicType.Shape.UPDATER ? Access.UPDATER : Access.ATOMIC;
    this.isArray = type.shape == AtomicType.Shape.ARRAY;
    this.isStripable = type.isNumber;
  }

  public WordType(String name, Access access, boolean isArray) {
    this.name = name;
    this.access = access;
    this.isArray = isArray;
    this.isStripable = false;
  }
}
