package dev.uncontend.runtime.stripe;

import dev.uncontend.runtime.JdkInternals;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/**
 * What a call comes to whose method only returns the result of an add, for a caller that drops it.
 * The shortcut reads the fields that the method would read, and checks the class of each object on
 * which it would make a virtual call. If all is as expected and the atomic has stripes, the add
 * goes there. In every other case the real call is made, so a shortcut has no result to get wrong.
 */
public final class Shortcut {
  // The values of "shape".
  private static final int SINGLE = 1;
  private static final int ELEMENT = 2;
  private static final int FIELD = 3;

  @Stable private final int shape;
  @Stable private final Route toTarget;
  @Stable private final Route toAtomic;
  @Stable private final Operand index;
  @Stable private final Operand delta;

  /** The binary name of the class that calls the atomic, and the name of that method. */
  final String lastClass;

  final String lastMethod;

  /** Set by an add that reached stripes, and cleared by the agent. */
  public boolean used;

  /** An add through an updater has a route to that too, and an add to an array has an index. */
  public Shortcut(
      Route toTarget,
      @Nullable Route toUpdater,
      @Nullable Operand index,
      Operand delta,
      String lastClass,
      String lastMethod) {
    this.shape = toUpdater != null ? FIELD : index != null ? ELEMENT : SINGLE;
    this.toTarget = toTarget;
    this.toAtomic = toUpdater == null ? toTarget : toUpdater;
    this.index = index == null ? Operand.constant(StripedCounter.NO_INDEX) : index;
    this.delta = delta;
    this.lastClass = lastClass;
    this.lastMethod = lastMethod;
  }

  @ForceInline
  boolean tryAdd(@Nullable Object receiver, @Nullable Object argument, long first, long second) {
    Object target = toTarget.follow(receiver, argument);
    Object atomic = shape == FIELD ? toAtomic.follow(receiver, argument) : target;
    int at = (int) index.of(first, second);
    if (atomic == null
        || (shape == ELEMENT && at < 0)
        || !StripedAdd.tryAddIfStriped(atomic, target, at, delta.of(first, second))) {
      return false;
    }
    if (!used) {
      used = true;
    }
    return true;
  }

  boolean leadsSomewhere(@Nullable Object receiver, @Nullable Object argument) {
    return toTarget.follow(receiver, argument) != null;
  }

  boolean isSameAs(Shortcut fresh) {
    return shape == fresh.shape
        && toTarget.isSameAs(fresh.toTarget)
        && toAtomic.isSameAs(fresh.toAtomic)
        && index.isSameAs(fresh.index)
        && delta.isSameAs(fresh.delta);
  }

  /** While it is off, its first hop fails. */
  public void setOn(boolean on) {
    toTarget.setOn(on);
    toAtomic.setOn(on);
    JdkInternals.fullFence();
  }
}
