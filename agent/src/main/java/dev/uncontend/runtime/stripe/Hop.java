package dev.uncontend.runtime.stripe;

import dev.uncontend.runtime.JdkInternals;
import java.lang.ref.WeakReference;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/**
 * One step on the way from a call's operands to an atomic; see {@link Shortcut}. Its constant
 * fields are never zero, since the JIT folds only those that are not.
 */
public final class Hop {
  /** Starts at the call's receiver. */
  public static final int RECEIVER = 1;

  /** Starts at the call's first reference argument. */
  public static final int ARGUMENT = 2;

  /** Starts nowhere, but checks that the class of a static call is the anchor. */
  public static final int OWNER = 3;

  /** Starts at a static field of the anchor. */
  public static final int STATIC = 4;

  /** Reads a field of what the previous hop reached. */
  public static final int FIELD = 5;

  private static final int ANY_CLASS = 1;
  private static final int EXACT_CLASS = 2;

  @Stable private final int kind;
  @Stable private final long offset;
  @Stable private final int guard;

  // Both are null while the shortcut is off, so that it pins no class loader.
  private @Nullable Class<?> anchor;
  private @Nullable Class<?> exact;

  /** What those two are while it is on. */
  private final WeakReference<Class<?>> formerAnchor;

  private final WeakReference<Class<?>> formerExact;

  /** With {@code exact}, the hop fails on an object of any other class. */
  public Hop(int kind, @Nullable Class<?> anchor, long offset, @Nullable Class<?> exact) {
    this.kind = kind;
    this.anchor = anchor;
    this.offset = offset;
    this.exact = exact;
    this.guard = exact == null ? ANY_CLASS : EXACT_CLASS;
    this.formerAnchor = new WeakReference<>(anchor);
    this.formerExact = new WeakReference<>(exact);
  }

  /** What the hop reaches; null if that is null or not of the expected class. */
  @ForceInline
  @Nullable Object take(
      @Nullable Object previous, @Nullable Object receiver, @Nullable Object argument) {
    Object reached;
    if (previous == null) {
      return null;
    } else if (kind == RECEIVER || kind == ARGUMENT) {
      reached = kind == RECEIVER ? receiver : argument;
    } else if (kind == OWNER) {
      reached = receiver == anchor ? receiver : null;
    } else {
      Object holder = kind == STATIC ? anchor : previous;
      reached = holder == null ? null : JdkInternals.getReference(holder, offset);
    }
    return reached == null || (guard == EXACT_CLASS && reached.getClass() != exact)
        ? null
        : reached;
  }

  boolean isSameAs(Hop fresh) {
    return kind == fresh.kind
        && offset == fresh.offset
        && guard == fresh.guard
        && formerAnchor.get() == fresh.anchor
        && formerExact.get() == fresh.exact;
  }

  void setOn(boolean on) {
    anchor = on ? formerAnchor.get() : null;
    exact = on ? formerExact.get() : null;
  }
}
