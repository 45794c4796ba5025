package dev.uncontend.model;

import java.util.List;

/** Tells the project that a class belongs to, by its package. */
public final class Projects {
  /** Many unrelated projects share these first two parts of a name. */
  private static final List<String> SHARED_PREFIXES =
      List.of("org.apache.", "org.eclipse.", "io.github.", "com.github.", "com.google.");

  private Projects() {}

  /** The start of the class's package that stands for its project, such as {@code com.acme}. */
  public static String of(String className) {
    int parts = 2;
    for (String prefix : SHARED_PREFIXES) {
      parts += className.startsWith(prefix) ? 1 : 0;
    }
    int end = 0;
    for (; parts > 0 && className.indexOf('.', end + 1) > 0; parts--) {
      end = className.indexOf('.', end + 1);
    }
    return className.substring(0, end);
  }
}
