package dev.uncontend.runtime.stripe;

import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/**
 * Knows which call sites have met a striped counter. Each site asks in its own bytecode and
 * branches there, so that the JIT has a profile for each. A site that never meets one is then
 * compiled with no code for stripes at all. For a site that has, the answer is a constant.
 *
 * <p>Sites may share a number, and a site stays hot for good. Either only costs a few instructions.
 */
public final class HotSites {
  /** Sites are numbered from 0 up to this. */
  public static final int COUNT = 1 << 15;

  @Stable private static final boolean[] HOT = new boolean[COUNT];

  private HotSites() {}

  /** Whether the add that this site is about to make on this object should look for stripes. */
  @ForceInline
  public static boolean isHot(@Nullable Object target, int site) {
    return isHot(target, StripedCounter.NO_INDEX, site);
  }

  /** The same for an element of an atomic array. */
  @ForceInline
  public static boolean isHot(@Nullable Object target, int index, int site) {
    if (HOT[site]) {
      return true;
    }
    if (!Settle.mayBeStriped(target, index) && !Globals.TABLE.forcing) {
      return false;
    }
    HOT[site] = true;
    return true;
  }
}
