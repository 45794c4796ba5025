package dev.uncontend.boot;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/** The entry point of {@code java -jar uncontend.jar}. */
public final class Main {
  private Main() {}

  /** Whether this JVM runs the command line, which may inherit the agent from its environment. */
  static boolean isRunning() {
    String command = System.getProperty("sun.java.command", "");
    String classPath = System.getProperty("java.class.path", "");
    if (classPath.isEmpty() || !command.startsWith(classPath)) {
      return command.startsWith(Main.class.getName());
    }
    try (JarFile jar = new JarFile(classPath, false)) {
      Manifest manifest = jar.getManifest();
      return manifest != null
          && Main.class.getName().equals(manifest.getMainAttributes().getValue("Main-Class"));
    } catch (IOException notAJar) {
      return false;
    }
  }

  public static void main(String[] args) throws Throwable {
    if (!JavaVersion.isSupported()) {
      System.err.println("uncontend: " + JavaVersion.complaint());
      System.exit(2);
    }
    try {
      Class.forName("dev.uncontend.cli.Cli")
          .getMethod("main", String[].class)
          .invoke(null, (Object) args);
    } catch (InvocationTargetException e) {
      throw e.getTargetException();
    }
  }
}
