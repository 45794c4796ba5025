package dev.uncontend.session;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/** Fills in the placeholders of {@code out=}. */
final class FileNames {
  private FileNames() {}

  /**
   * Replaces a leading {@code ~/}, and {@code %p}, {@code %t}, {@code %h} and {@code %%}.
   *
   * @throws IllegalArgumentException at any other {@code %}
   */
  static String expand(String pattern, long startMillis) {
    StringBuilder name = new StringBuilder();
    int from = 0;
    if (pattern.startsWith("~/") || pattern.startsWith("~" + File.separator)) {
      // A shell expands a tilde only at the start of a word, and so not after "out=".
      name.append(home());
      from = 1;
    }
    for (int at = pattern.indexOf('%'); at >= 0; at = pattern.indexOf('%', from)) {
      name.append(pattern, from, at);
      from = Math.min(pattern.length(), at + 2);
      name.append(valueOf(pattern.substring(at, from), startMillis));
    }
    return name.append(pattern, from, pattern.length()).toString();
  }

  private static String home() {
    String variable = System.getenv("HOME");
    return variable == null || variable.isEmpty() ? System.getProperty("user.home", "~") : variable;
  }

  private static String valueOf(String placeholder, long startMillis) {
    switch (placeholder) {
      case "%p":
        return Long.toString(ProcessHandle.current().pid());
      case "%t":
        return time(startMillis);
      case "%h":
        return host();
      case "%%":
        return "%";
      default:
        throw new IllegalArgumentException(
            "'" + placeholder + "' is none of %p (pid), %t (start time), %h (host) and %%");
    }
  }

  /** The time is in UTC, because asking for the local time zone sets a system property. */
  private static String time(long millis) {
    String text = LocalDateTime.ofEpochSecond(millis / 1000, 1, ZoneOffset.UTC).toString();
    return text.substring(0, text.indexOf('.')).replace("-", "").replace(":", "").replace('T', '-');
  }

  /**
   * {@link InetAddress} is the last resort. It reads the networking properties only once, so the
   * application could no longer set them afterwards.
   */
  private static String host() {
    try {
      Path linux = Path.of("/proc/sys/kernel/hostname");
      if (Files.exists(linux)) {
        return Files.readAllLines(linux).get(0);
      }
      String windows = System.getenv("COMPUTERNAME");
      return windows != null ? windows : InetAddress.getLocalHost().getHostName();
    } catch (IOException e) {
      return "unknown-host";
    }
  }
}
