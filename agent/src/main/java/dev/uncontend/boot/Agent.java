package dev.uncontend.boot;

import java.lang.instrument.Instrumentation;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The entry point of {@code -javaagent} and of an attach. It is the only part of the agent that the
 * application's class loader loads, and nothing thrown in here may reach the JVM, which would exit.
 */
public final class Agent {
  /** Kept for the life of the JVM, so that attaching again loads no class a second time. */
  private static @Nullable ClassLoader loader;

  private Agent() {}

  public static void premain(@Nullable String options, Instrumentation instrumentation) {
    try {
      if (!Main.isRunning()) {
        run("dev.uncontend.session.Launch", options, instrumentation);
      }
    } catch (SecurityException denied) {
      stepAside("could not start: " + denied);
    }
  }

  public static void agentmain(@Nullable String request, Instrumentation instrumentation) {
    run("dev.uncontend.session.Remote", request, instrumentation);
  }

  @SuppressWarnings("unchecked")
  private static synchronized void run(
      String className, @Nullable String argument, Instrumentation instrumentation) {
    try {
      if (!JavaVersion.isSupported()) {
        stepAside(JavaVersion.complaint());
        return;
      }
      if (loader == null) {
        loader = PrivateLoader.overOwnJar();
      }
      Object entry = loader.loadClass(className).getConstructor().newInstance();
      ((BiConsumer<String, Instrumentation>) entry)
          .accept(argument == null ? "" : argument, instrumentation);
    } catch (Throwable failure) {
      stepAside("could not start: " + failure);
    }
  }

  /** For {@code NoContention}, which calls it by name. Null if the agent is not running. */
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

  private static void stepAside(String reason) {
    System.err.println("uncontend: " + reason + "; the application runs without the agent");
  }
}
