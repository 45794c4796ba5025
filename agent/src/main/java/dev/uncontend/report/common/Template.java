package dev.uncontend.report.common;

/**
 * Fills in a sentence. It stands in for {@code MessageFormat} and {@code String.format}, which
 * would load locale data and regular expressions while the application exits.
 */
public final class Template {
  private Template() {}

  /** Replaces <code>{0}</code> to <code>{9}</code> with the arguments, and leaves other braces. */
  public static String fill(String template, Object... arguments) {
    StringBuilder text = new StringBuilder();
    int copied = 0;
    for (int at = template.indexOf('{'); at >= 0; at = template.indexOf('{', at + 1)) {
      if (template.startsWith("}", at + 2) && Character.isDigit(template.charAt(at + 1))) {
        text.append(template, copied, at).append(arguments[template.charAt(at + 1) - '0']);
        copied = at + 3;
      }
    }
    return text.append(template.substring(copied)).toString();
  }
}
