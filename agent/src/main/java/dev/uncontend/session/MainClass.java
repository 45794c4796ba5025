package dev.uncontend.session;

import java.io.IOException;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/** Finds the class that the application was started with. */
final class MainClass {
  /** That of this JVM. It is found only once, because that may mean opening a jar. */
  static final String NAME =
      of(System.getProperty("sun.java.command", ""), System.getProperty("java.class.path", ""));

  private MainClass() {}

  /**
   * The name of the main class, or an empty string if it is unknown.
   *
   * @param command what followed the JVM's options: a class, a module and a class, or a jar, and
   *     then arguments
   * @param classPath under {@code -jar}, that jar
   */
  static String of(String command, String classPath) {
    if (!classPath.isEmpty() && (command + " ").startsWith(classPath + " ")) {
      return ofJar(classPath);
    }
    int space = command.indexOf(' ');
    String first = space < 0 ? command : command.substring(0, space);
    return first.substring(first.indexOf('/') + 1);
  }

  private static String ofJar(String path) {
    try (JarFile jar = new JarFile(path, false)) {
      Manifest manifest = jar.getManifest();
      Attributes attributes = manifest == null ? new Attributes() : manifest.getMainAttributes();
      // In a Spring Boot jar, Main-Class is the launcher and Start-Class is the application.
      String started = attributes.getValue("Start-Class");
      String main = started == null ? attributes.getValue("Main-Class") : started;
      return main == null ? "" : main;
    } catch (IOException replacedOrNoJar) {
      return "";
    }
  }
}
