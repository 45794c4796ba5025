package dev.uncontend.bytecode;

/**
 * Links a loaded class without initialising it, so that none of its code runs.
 *
 * <p>A class must be linked before it is retransformed. Linking changes bytecode in place, and if
 * another thread does that while HotSpot rebuilds the class file for the transformers, the result
 * is corrupt (JDK-8277444).
 */
final class Linking {
  private Linking() {}

  /**
   * Returns whether the class is now known to be linked.
   *
   * <p>HotSpot links a class before it lists any members. Listing also fails if a member names a
   * missing class, as in a library with optional dependencies, so a second kind of member is tried.
   */
  static boolean link(Class<?> type) {
    try {
      return type.getFields() != null;
    } catch (LinkageError | RuntimeException fieldsUnavailable) {
      try {
        return type.getConstructors() != null;
      } catch (LinkageError | RuntimeException constructorsUnavailable) {
        return false;
      }
    }
  }
}
