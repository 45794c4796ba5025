package dev.uncontend.report.common;

/** Spells the words of a command so that it can be pasted into a POSIX shell. */
public final class ShellWords {
  private ShellWords() {}

  /** This runs while the application exits, so it avoids regular expressions, which load slowly. */
  public static String quoted(String word) {
    boolean plain = !word.isEmpty();
    for (int at = 0; at < word.length(); at++) {
      char c = word.charAt(at);
      plain &= (c < 0x80 && Character.isLetterOrDigit(c)) || "-_./:=,@+%".indexOf(c) >= 0;
    }
    return plain ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
