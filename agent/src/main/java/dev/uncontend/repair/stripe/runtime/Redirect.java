package dev.uncontend.repair.stripe.runtime;

import dev.uncontend.runtime.JdkInternals;
import java.util.Arrays;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/**
 * What the guard in front of a discarded add calls. A guard is off until an add of its class is
 * contended, and then costs one load and a branch. That branch is in the application's own method,
 * so the JIT has a profile for each, and compiles no code for stripes where it is never taken.
 *
 * <p>Classes may share a switch, and one that is on stays on, so the JIT folds its test away.
 * Either only costs a few instructions, as does compiled code that misses the end of striping.
 */
public final class Redirect {
  /** Switches are numbered from 0 up to this. */
  public static final int SWITCHES = 1 << 14;

  /** The one switch and site of all method references, whose callers the JVM writes. */
  public static final int REFERENCES = 0;

  @Stable private static final boolean[] ON = new boolean[SWITCHES];

  private Redirect() {}

  @ForceInline
  public static boolean isOn(int number) {
    return ON[number];
  }

  /** {@link StripeWarmUp#linkEverything} must have run. */
  public static void turnOn(int number) {
    ON[number] = true;
    JdkInternals.fullFence();
  }

  public static void setAll(boolean on) {
    Arrays.fill(ON, on);
    JdkInternals.fullFence();
  }

  /** For an atomic. Like its kin, it returns false if the caller must make the add itself. */
  public static boolean tryAdd(@Nullable Object atomic, long delta, int site) {
    return StripedAdd.tryAdd(atomic, atomic, StripedCounter.NO_INDEX, delta, site, true);
  }

  /** For an array's element. A bad index has no counter, and is left for the JDK to throw at. */
  public static boolean tryAdd(@Nullable Object array, int index, long delta, int site) {
    return index >= 0 && StripedAdd.tryAdd(array, array, index, delta, site, true);
  }

  /** For an updater's field. An updater that is its own target is left for the JDK to throw at. */
  public static boolean tryAdd(
      @Nullable Object updater, @Nullable Object target, long delta, int site) {
    return updater != target
        && StripedAdd.tryAdd(updater, target, StripedCounter.NO_INDEX, delta, site, true);
  }
}
