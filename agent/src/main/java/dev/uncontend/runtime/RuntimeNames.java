package dev.uncontend.runtime;

/** Recognises the runtime's classes by the common prefix that the build gives their names. */
public final class RuntimeNames {
  /** The suffix of each generated class that holds the entry points for one type's dropped adds. */
  public static final String ADDS = "Adds";

  private static final String PREFIX = RuntimeNames.class.getName().replace("RuntimeNames", "");

  private RuntimeNames() {}

  /** Whether rewritten code calls this class in place of a dropped add. */
  public static boolean isAddEntryPoint(String className) {
    return isRuntime(className) && className.endsWith(ADDS);
  }

  /** Whether rewritten code calls this class in front of a write to a volatile field. */
  public static boolean isVolatileEntryPoint(String className) {
    return isRuntime(className) && className.endsWith("Volatiles");
  }

  /** Whether it is one of the runtime's classes. */
  public static boolean isRuntime(String className) {
    return className.startsWith(PREFIX);
  }

  /** Whether it is one of the runtime's classes, and not an entry point. */
  static boolean isInternal(String className) {
    return isRuntime(className) && !isAddEntryPoint(className) && !isVolatileEntryPoint(className);
  }
}
