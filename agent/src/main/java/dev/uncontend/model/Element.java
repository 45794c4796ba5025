package dev.uncontend.model;

/** One of the hottest indexes of an atomic array. */
public final class Element {
  public final int index;
  public final long operations;

  public Element(int index, long operations) {
    this.index = index;
    this.operations = operations;
  }
}
