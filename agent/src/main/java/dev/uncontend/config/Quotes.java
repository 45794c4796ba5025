package dev.uncontend.config;

/**
 * Removes the spaces and quotes that a user has put around a value. No shell does that for an
 * option in a build file, a service definition or {@code JAVA_TOOL_OPTIONS}.
 */
public final class Quotes {
  private Quotes() {}

  /** Removes one pair of matching quotes, if it encloses the whole text. */
  public static String unwrap(String text) {
    String bare = text.strip();
    int last = bare.length() - 1;
    boolean wrapped =
        last > 0 && isQuote(bare.charAt(0)) && bare.indexOf(bare.charAt(0), 1) == last;
    return wrapped ? bare.substring(1, last).strip() : bare;
  }

  static boolean isQuote(char c) {
    return c == '"' || c == '\'';
  }
}
