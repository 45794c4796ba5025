package dev.uncontend.report.common;

/**
 * Escapes control characters. Names come from the application, and must not be able to act on the
 * terminal, or to reorder or break the line they are in.
 */
public final class Printable {
  private Printable() {}

  /** The text with each control character spelled as its Java escape. */
  public static String of(String text) {
    StringBuilder out = new StringBuilder(text.length());
    for (int at = 0; at < text.length(); ) {
      int point = text.codePointAt(at);
      at += Character.charCount(point);
      if (isControl(point)) {
        escape(out, (char) point);
      } else {
        out.appendCodePoint(point);
      }
    }
    return out.toString();
  }

  /** C0 and C1 controls, line separators, direction overrides and halves of surrogate pairs. */
  public static boolean isControl(int point) {
    return point < ' '
        || (point >= 0x7f && point <= 0x9f)
        || (point >= 0x2028 && point <= 0x202e)
        || (point >= 0x2066 && point <= 0x2069)
        || (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE);
  }

  public static void escape(StringBuilder out, char control) {
    out.append("\\u").append(Integer.toHexString(0x10000 | control), 1, 5);
  }
}
