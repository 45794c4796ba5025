package dev.uncontend.cli.live;

/** Words for the ways in which an attach fails, each with what to do about it. */
final class Remedies {
  static final String NO_ATTACH_MODULE =
      "this Java runtime has no jdk.attach module; run the command with the java of a full JDK";

  /**
   * Every live command loads the jar into the JVM, so giving it at the start does not help them.
   */
  private static final String WITHOUT_ATTACH =
      "; no live command works without that, even under -javaagent, but its options out=FILE,every=10s keep a report up to date, and duration= stops it";

  private Remedies() {}

  static String attachDisabled(long pid) {
    return "process "
        + pid
        + " runs with -XX:+DisableAttachMechanism; restart it without that flag"
        + WITHOUT_ATTACH;
  }

  /** The JDK gives its reasons only as text. */
  static String of(long pid, Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    String reason = cause.getMessage() == null ? cause.toString() : cause.getMessage().strip();
    if (reason.contains("does not support the attach mechanism")) {
      return attachDisabled(pid);
    }
    if (reason.contains("Dynamic agent loading is not enabled")) {
      return "process "
          + pid
          + " refuses agents; restart it with -XX:+EnableDynamicAgentLoading"
          + WITHOUT_ATTACH;
    }
    if (reason.contains("instrument")) {
      return "the runtime of process "
          + pid
          + " has no java.instrument module; add it to jlink's --add-modules";
    }
    return "cannot attach to process "
        + pid
        + ": "
        + reason
        + "; check that it is responsive and can write to /tmp"
        + WITHOUT_ATTACH;
  }
}
