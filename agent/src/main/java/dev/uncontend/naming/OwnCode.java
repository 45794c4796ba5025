package dev.uncontend.naming;

import dev.uncontend.model.Projects;
import java.net.URL;
import java.security.CodeSource;

/** Tells the user's own classes from those of libraries. */
final class OwnCode {
  private final String mainClass;

  /** The main class is empty if it is unknown. */
  OwnCode(String mainClass) {
    this.mainClass = mainClass;
  }

  /**
   * Whether a class is of the main class's project, or was loaded from a folder, as tests and a web
   * application's own classes are. A generated proxy has no line to change.
   */
  boolean contains(Class<?> type) {
    if (type.getName().contains("$$") || type.getName().contains("$Proxy")) {
      return false;
    }
    if (!mainClass.isEmpty() && Projects.of(type.getName()).equals(Projects.of(mainClass))) {
      return true;
    }
    CodeSource source = type.getProtectionDomain().getCodeSource();
    URL location = source == null ? null : source.getLocation();
    return location != null
        && location.getProtocol().equals("file")
        && location.getPath().endsWith("/");
  }
}
