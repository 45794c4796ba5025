package dev.uncontend.runtime.stripe;

import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/** The delta or the index of a {@link Shortcut}'s add: a constant, or one of the call's numbers. */
public final class Operand {
  private static final int CONSTANT = 1;
  private static final int FIRST = 2;
  private static final int SECOND = 3;

  @Stable private final int source;

  /** The constant, or else the sign. */
  @Stable private final long factor;

  /** 32 if the value is cut to an int. */
  @Stable private final int bits;

  private Operand(int source, long factor, int bits) {
    this.source = source;
    this.factor = factor;
    this.bits = bits;
  }

  public static Operand constant(long value) {
    return new Operand(CONSTANT, value, Long.SIZE);
  }

  /** The call's first or second number, counted from 0. */
  public static Operand number(int position) {
    return new Operand(position == 0 ? FIRST : SECOND, 1, Long.SIZE);
  }

  public Operand asInt() {
    return new Operand(source, factor, Integer.SIZE);
  }

  /** Null if it was cut to an int, whose negation as a long this class cannot express. */
  public @Nullable Operand negatedAsLong() {
    return bits == Long.SIZE ? new Operand(source, -factor, bits) : null;
  }

  public Operand negatedAsInt() {
    return new Operand(source, -factor, Integer.SIZE);
  }

  @ForceInline
  long of(long first, long second) {
    long value = source == CONSTANT ? factor : factor * (source == FIRST ? first : second);
    return bits == Long.SIZE ? value : (int) value;
  }

  boolean isSameAs(Operand other) {
    return source == other.source && factor == other.factor && bits == other.bits;
  }
}
