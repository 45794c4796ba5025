package dev.uncontend.boot;

import java.lang.instrument.Instrumentation;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The entry point of {@code -javaagent} and of an attach. This package is the only part of the
 * agent that the application's class loader loads. Nothing may be thrown from here, because the JVM
 * would exit.
 */
public final class Agent {
  /** Kept for the life of the JVM, so that attaching again loads no class a second time. */
  private static @Nullable ClassLoader loader;

  private Agent() {}

  public static void premain(@Nullable String options, Instrumentation instrumentation) {
    run("dev.uncontend.session.Launch", options, instrumentation);
  }

  public static void agentmain(@Nullable String request, Instrumentation instrumentation) {
    run("dev.uncontend.session.Remote", request, instrumentation);
  }

  @SuppressWarnings("unchecked")
  private static synchronized void run(
      String className, @Nullable String argument, Instrumentation instrumentation) {
    try {
      if (!JavaVersion.isSupported()) {
        printDisabled(JavaVersion.whyUnsupported());
        return;
      }
      if (loader == null) {
        loader = PrivateLoader.overOwnJar();
      }
      Object entry = loader.loadClass(className).getConstructor().newInstance();
      ((BiConsumer<String, Instrumentation>) entry)
          .accept(argument == null ? "" : argument, instrumentation);
    } catch (Throwable failure) {
      printDisabled("could not start: " + failure);
    }
  }

  /** {@code NoContention} calls this by name. It returns null if the agent is not running. */
  static synchronized @Nullable Object watchTest(
      List<String> allow, List<String> require, boolean allKinds) throws Throwable {
    if (loader == null) {
      return null;
    }
    try {
      return loader
          .loadClass("dev.uncontend.session.TestWatch")
          .getMethod("begin", List.class, List.class, boolean.class)
          .invoke(null, allow, require, allKinds);
    } catch (InvocationTargetException e) {
      throw e.getTargetException();
    }
  }

  private static void printDisabled(String reason) {
    System.err.println("uncontend: " + reason + "; the application runs without the agent");
  }
}
