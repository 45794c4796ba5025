package dev.uncontend.it.support;

import java.util.List;

/** What a JVM left behind. */
public record Run(List<String> command, int exitCode, String stdout, String stderr) {
  /** Fails, with all the output, unless the exit code is 0. */
  public Run succeeded() {
    return exitedWith(0);
  }

  public Run exitedWith(int expected) {
    if (exitCode != expected) {
      throw new AssertionError("expected exit code " + expected + " from " + this);
    }
    return this;
  }

  /** The rest of the last line of stdout that starts with {@code key=}. */
  public String value(String key) {
    return stdout
        .lines()
        .filter(line -> line.startsWith(key + "="))
        .reduce((earlier, later) -> later)
        .orElseThrow(() -> new AssertionError("no " + key + "= from " + this))
        .substring(key.length() + 1);
  }

  public long count(String key) {
    return Long.parseLong(value(key));
  }

  @Override
  public String toString() {
    return "%s%nexit code %d%n--- stdout%n%s--- stderr%n%s"
        .formatted(String.join(" ", command), exitCode, stdout, stderr);
  }
}
