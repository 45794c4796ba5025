package dev.uncontend.stripe.shortcut;

import dev.uncontend.runtime.stripe.Hop;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An object that a method would reach from its operands, and the way there. */
final class Reached {
  /** What it is for the call that asked. */
  final @Nullable Object object;

  /** Whether the method dispatches on it or casts it, so that its class matters. */
  boolean classMatters;

  /** Whether it is read from a field that is not final. */
  boolean canChange;

  private final int kind;
  private final @Nullable Reached parent;
  private final @Nullable Class<?> anchor;
  private final long offset;

  /** The kind is one of {@link Hop}'s. */
  Reached(
      int kind,
      @Nullable Reached parent,
      @Nullable Class<?> anchor,
      long offset,
      @Nullable Object object) {
    this.kind = kind;
    this.parent = parent;
    this.anchor = anchor;
    this.offset = offset;
    this.object = object;
  }

  boolean leadsTo(Reached other) {
    return other == this || (other.parent != null && leadsTo(other.parent));
  }

  /** Appends each step from an operand or a static field to this one. */
  void appendPath(List<Reached> path) {
    if (parent != null) {
      parent.appendPath(path);
    }
    path.add(this);
  }

  Hop toHop() throws NoShortcut {
    Class<?> actual = NoShortcut.unlessPresent(object).getClass();
    return new Hop(kind, anchor, offset, classMatters ? actual : null);
  }
}
