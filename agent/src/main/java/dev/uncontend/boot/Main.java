package dev.uncontend.boot;

import java.lang.reflect.InvocationTargetException;

/** The entry point of {@code java -jar uncontend.jar}. */
public final class Main {
  private Main() {}

  public static void main(String[] args) throws Throwable {
    if (!JavaVersion.isSupported()) {
      System.err.println("uncontend: " + JavaVersion.whyUnsupported());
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
