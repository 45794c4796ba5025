package dev.uncontend.profile.sample.runtime.invoke;

/**
 * Stands in for the JDK's class of this name while the agent is compiled and unit-tested. The build
 * leaves it out, and has its callers use the real one.
 */
final class MethodHandleImpl {
  private MethodHandleImpl() {}

  /** The JDK's is true only in code that C2 has compiled, and there only for a constant. */
  static boolean isCompileConstant(Object value) {
    return false;
  }

  /**
   * The JDK's tells C2 how often the result has been false and true, in place of its own profile.
   */
  static boolean profileBoolean(boolean result, int[] counts) {
    return result;
  }
}
