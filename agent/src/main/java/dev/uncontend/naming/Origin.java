package dev.uncontend.naming;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where a value comes from, as far as one method's code shows: a field or an argument. */
final class Origin {
  /**
   * No value, or only {@code null}, on which no method can have been called. It yields to any other
   * origin in {@link #or}.
   */
  static final Origin NONE = new Origin(null, -1, false, false);

  static final Origin UNKNOWN = new Origin(null, -2, false, false);

  /** The field's full name, such as {@code com.acme.Stats.hits}. */
  final @Nullable String field;

  /** The index of the argument, where a receiver is 0; negative if the value is no argument. */
  final int argument;

  /** Whether the value is an element of that argument rather than the argument itself. */
  final boolean isElement;

  /** The state of {@link Tracer#findsHolder} in which to continue tracing that argument. */
  final boolean findsHolder;

  private Origin(@Nullable String field, int argument, boolean isElement, boolean findsHolder) {
    this.field = field;
    this.argument = argument;
    this.isElement = isElement;
    this.findsHolder = findsHolder;
  }

  static Origin field(String fullName) {
    return new Origin(fullName, -1, false, false);
  }

  static Origin argument(int index, boolean findsHolder) {
    return new Origin(null, index, false, findsHolder);
  }

  boolean isArgument() {
    return argument >= 0;
  }

  /** The origin of an element of this value. A field gives its name to its elements too. */
  Origin element() {
    return isArgument() ? new Origin(null, argument, true, findsHolder) : this;
  }

  /** The origin of a value that may be either. If they differ it is unknown, and never a guess. */
  Origin or(Origin other) {
    if (equals(NONE)) {
      return other;
    }
    return other.equals(NONE) || equals(other) ? this : UNKNOWN;
  }

  @Override
  public boolean equals(@Nullable Object object) {
    if (!(object instanceof Origin)) {
      return false;
    }
    Origin other = (Origin) object;
    return Objects.equals(field, other.field)
        && argument == other.argument
        && isElement == other.isElement
        && findsHolder == other.findsHolder;
  }

  @Override
  public int hashCode() {
    return Objects.hash(field, argument, isElement, findsHolder);
  }
}
