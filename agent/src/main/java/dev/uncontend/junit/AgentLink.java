package dev.uncontend.junit;

import java.io.File;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URISyntaxException;
import java.util.List;
import java.util.function.Supplier;
import net.bytebuddy.agent.ByteBuddyAgent;
import org.jspecify.annotations.Nullable;

/**
 * Reaches the agent's entry class, which the JVM loads with the system class loader and not with
 * the test's.
 */
final class AgentLink {
  private static final String ENTRY_CLASS = "dev.uncontend.boot.Agent";

  private AgentLink() {}

  /**
   * Begins to watch a test, and attaches the agent if necessary. Calling the returned supplier ends
   * the watch, and gives the failure message, or an empty string if the test passed.
   */
  static synchronized Supplier<?> watch(List<String> allow, List<String> require, boolean allKinds)
      throws ReflectiveOperationException {
    Supplier<?> watch = tryToWatch(allow, require, allKinds);
    if (watch == null) {
      attach();
      watch = tryToWatch(allow, require, allKinds);
    }
    if (watch == null) {
      throw new IllegalStateException("@NoContention could not start the agent; stderr says why");
    }
    return watch;
  }

  /** Null if the agent is not running. */
  private static @Nullable Supplier<?> tryToWatch(
      List<String> allow, List<String> require, boolean allKinds)
      throws ReflectiveOperationException {
    try {
      Method watch =
          Class.forName(ENTRY_CLASS, true, ClassLoader.getSystemClassLoader())
              .getDeclaredMethod("watchTest", List.class, List.class, boolean.class);
      watch.setAccessible(true);
      return (Supplier<?>) watch.invoke(null, allow, require, allKinds);
    } catch (ClassNotFoundException notAttached) {
      return null;
    } catch (InvocationTargetException e) {
      Throwable cause = e.getTargetException();
      throw new IllegalStateException(
          "@NoContention cannot judge this test: " + cause.getMessage(), cause);
    }
  }

  private static void attach() {
    try {
      File jar =
          new File(AgentLink.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      ByteBuddyAgent.attach(jar, Long.toString(ProcessHandle.current().pid()), "quiet");
    } catch (URISyntaxException | IllegalStateException e) {
      throw new IllegalStateException(
          "@NoContention could not attach the agent; start the tests' JVM with -javaagent:uncontend.jar=quiet",
          e);
    }
  }
}
