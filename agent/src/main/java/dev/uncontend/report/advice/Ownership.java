package dev.uncontend.report.advice;

import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Location;
import dev.uncontend.model.Projects;
import dev.uncontend.model.Report;
import dev.uncontend.model.Site;

/** Tells the application's own code from a library's, by the package of its main class. */
public final class Ownership {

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
            : !Projects.of(code.className).equals(Projects.of(report.mainClass));
    return foreign ? code.jar : "";
  }
}
