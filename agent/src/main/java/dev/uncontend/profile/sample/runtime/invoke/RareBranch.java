package dev.uncontend.profile.sample.runtime.invoke;

import jdk.internal.vm.annotation.ForceInline;

/**
 * Tells C2 that a branch is taken, but rarely, whatever the program has done so far.
 *
 * <p>Left to its own profile, C2 would compile the application for a window that is always open or
 * always closed, and throw that code away when the window changed. On crowded cores a loop can then
 * wait many seconds to be compiled again. Or it would take the hook's call for a common one, and
 * keep the application's values on the stack for it.
 */
public final class RareBranch {
  /** How often the branch is not taken, and taken. Only C2 sees them, so they never change. */
  private static final int[] COUNTS = {1_000_000, 1};

  private static final boolean IS_SUPPORTED = isSupported();

  private RareBranch() {}

  /** Returns its argument, on which the caller must branch at once. */
  @ForceInline
  public static boolean of(boolean taken) {
    if (IS_SUPPORTED && MethodHandleImpl.isCompileConstant(COUNTS)) {
      return MethodHandleImpl.profileBoolean(taken, COUNTS);
    }
    return taken;
  }

  private static boolean isSupported() {
    try {
      MethodHandleImpl.isCompileConstant(COUNTS);
      return MethodHandleImpl.profileBoolean(true, new int[2]);
    } catch (LinkageError otherJdk) {
      return false;
    }
  }
}
