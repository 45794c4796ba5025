package dev.uncontend.naming;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where a value comes from, as far as one method's code can tell. It holds only strings. */
final class Origin {
  /** A null, which no operation can have been called on. It gives way to any other origin. */
  static final Origin NOTHING = new Origin(null, null, -1, false);

  static final Origin UNKNOWN = new Origin(null, null, -2, false);

  /** The internal name of the class that declares {@link #field}. */
  final @Nullable String owner;

  final @Nullable String field;

  /** The argument that the value is, counting a receiver as 0, or a negative number. */
  final int argument;

  /** Whether the value is an element of that argument rather than the argument itself. */
  final boolean contained;

  /**
   * For an instance field, where the object came from, if the tracer was asked. No part of
   * equality.
   */
  final @Nullable Origin holder;

  private Origin(@Nullable String owner, @Nullable String field, int argument, boolean contained) {
    this(owner, field, argument, contained, null);
  }

  private Origin(
      @Nullable String owner,
      @Nullable String field,
      int argument,
      boolean contained,
      @Nullable Origin holder) {
    this.holder = holder;
    this.owner = owner;
    this.field = field;
    this.argument = argument;
    this.contained = contained;
  }

  static Origin field(String owner, String name) {
    return new Origin(owner, name, -1, false);
  }

  static Origin argument(int index) {
    return new Origin(null, null, index, false);
  }

  Origin heldBy(@Nullable Origin object) {
    return field == null ? this : new Origin(owner, field, argument, contained, object);
  }

  boolean isArgument() {
    return argument >= 0;
  }

  /** The origin of something that was taken out of this value. */
  Origin element() {
    return isArgument() ? new Origin(null, null, argument, true) : this;
  }

  /** The origin of a value that may be either. Two different ones give none, never a guess. */
  Origin or(Origin other) {
    if (equals(NOTHING)) {
      return other;
    }
    if (other.equals(NOTHING)) {
      return this;
    }
    return !equals(other) ? UNKNOWN : Objects.equals(holder, other.holder) ? this : heldBy(null);
  }

  @Override
  public boolean equals(@Nullable Object object) {
    if (!(object instanceof Origin)) {
      return false;
    }
    Origin other = (Origin) object;
    return Objects.equals(owner, other.owner)
        && Objects.equals(field, other.field)
        && argument == other.argument
        && contained == other.contained;
  }

  @Override
  public int hashCode() {
    return Objects.hash(owner, field, argument, contained);
  }
}
