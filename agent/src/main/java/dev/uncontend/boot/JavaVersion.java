package dev.uncontend.boot;

/** Decides whether this JVM can load the rest of the jar. */
final class JavaVersion {
  private static final double JAVA_11_CLASS_FILES = 55;

  private JavaVersion() {}

  static boolean isSupported() {
    return Double.parseDouble(System.getProperty("java.class.version")) >= JAVA_11_CLASS_FILES;
  }

  static String whyUnsupported() {
    return "needs Java 11 or later, and this is Java " + System.getProperty("java.version");
  }
}
