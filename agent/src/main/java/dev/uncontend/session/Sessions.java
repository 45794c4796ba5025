package dev.uncontend.session;

import dev.uncontend.config.Options;
import java.lang.instrument.Instrumentation;
import org.jspecify.annotations.Nullable;

/**
 * Holds the JVM's one session, running or ended. It needs no lock, because {@code boot.Agent} lets
 * in only one caller at a time.
 */
final class Sessions {
  private static @Nullable Session latest;

  private Sessions() {}

  static boolean isRunning() {
    return latest != null && latest.isRunning();
  }

  static @Nullable Session latest() {
    return latest;
  }

  static void forget() {
    latest = null;
  }

  /**
   * Starts a session, or leaves the JVM as it was.
   *
   * @throws IllegalStateException with a message for the user
   */
  static Session start(Instrumentation instrumentation, Options options, Outputs outputs) {
    try {
      RuntimeInstaller.install(instrumentation);
      Session session = new Session(instrumentation, options, outputs);
      session.start();
      latest = session;
      return session;
    } catch (LinkageError e) {
      throw new IllegalStateException("this JVM's atomics are not recognised: " + e, e);
    }
  }
}
