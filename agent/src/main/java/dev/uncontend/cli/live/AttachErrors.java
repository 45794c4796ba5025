package dev.uncontend.cli.live;

/** The error messages for a failed attach. Each says what to do about it. */
final class AttachErrors {
  static final String NO_ATTACH_MODULE =
      "this Java runtime has no jdk.attach module; run the command with the java of a full JDK";

  /** Every live command loads the jar again, so {@code -javaagent} is no way around a refusal. */
  private static final String WITHOUT_ATTACH =
      "; no live command works without that, even under -javaagent, but its options out=FILE,every=10s keep a report up to date, and duration= stops it";

  private AttachErrors() {}

  static String attachDisabled(long pid) {
    return "process "
        + pid
        + " runs with -XX:+DisableAttachMechanism; restart it without that flag"
        + WITHOUT_ATTACH;
  }

  /** The message for an exception of the attach API, which gives its reason only as text. */
  static String of(long pid, Throwable failure) {
    String reason =
        failure.getMessage() == null ? failure.toString() : failure.getMessage().strip();
    if (ProcessHandle.of(pid).isEmpty()) {
      return "process " + pid + " has exited";
    }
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
