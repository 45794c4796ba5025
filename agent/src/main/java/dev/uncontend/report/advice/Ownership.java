package dev.uncontend.report.advice;

import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Location;
import dev.uncontend.model.Report;
import dev.uncontend.model.Site;
import java.util.List;

/** Tells the application's own code from a library's, by the package of its main class. */
public final class Ownership {
  /** Many unrelated projects share these first two parts of a name. */
  private static final List<String> SHARED_PREFIXES =
      List.of("org.apache.", "org.eclipse.", "io.github.", "com.github.", "com.google.");

  private Ownership() {}

  static boolean isJdk(String className) {
    return className.startsWith("java.")
        || className.startsWith("jdk.")
        || className.startsWith("sun.")
        || className.startsWith("com.sun.");
  }

  /**
   * The jar of the code that would have to change, if it seems to be someone else's; otherwise
   * empty.
   */
  static String libraryOf(Hotspot hotspot, Report report) {
    Site site = hotspot.sites.isEmpty() ? null : hotspot.sites.get(0);
    Location code =
        site == null ? null : isJdk(site.location.className) ? hotspot.caller : site.location;
    if (site == null || code == null || !code.jar.contains(".jar")) {
      return "";
    }
    boolean foreign =
        report.mainClass.isEmpty()
            ? site.caller != null && site.caller.jar.isEmpty()
            : !projectOf(code.className).equals(projectOf(report.mainClass));
    return foreign ? code.jar : "";
  }

  /** The start of the class's package that stands for its project, such as {@code com.acme}. */
  public static String projectOf(String className) {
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
