package dev.uncontend.report.html;

import dev.uncontend.report.common.Numbers;
import dev.uncontend.report.common.Printable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Builds markup. All text and every attribute's value is escaped; there is no way round that. */
final class Html {
  private final StringBuilder out = new StringBuilder();
  private final Deque<String> openTags = new ArrayDeque<>();

  /** Opens an element. The attributes alternate between names and values. */
  Html open(String tag, String... attributes) {
    openTags.push(tag);
    return empty(tag, attributes);
  }

  /** An element that has no end tag. */
  Html empty(String tag, String... attributes) {
    out.append('<').append(tag);
    for (int at = 0; at < attributes.length; at += 2) {
      out.append(' ').append(attributes[at]).append("=\"");
      text(attributes[at + 1]);
      out.append('"');
    }
    out.append('>');
    return this;
  }

  Html close() {
    out.append("</").append(openTags.pop()).append('>');
    return this;
  }

  Html tag(String tag, String text, String... attributes) {
    return open(tag, attributes).text(text).close();
  }

  /** One element for each of the texts. */
  Html tags(String tag, List<String> texts) {
    for (String text : texts) {
      tag(tag, text);
    }
    return this;
  }

  /** A paragraph in small print. */
  Html aside(String text) {
    return tag("p", text, "class", "aside");
  }

  Html text(String text) {
    out.append(
        Printable.of(text)
            .replace("&", "&amp;")
            .replace("<", "&lt;")
            .replace(">", "&gt;")
            .replace("\"", "&quot;"));
    return this;
  }

  /** A part of a whole, as a CSS percentage. */
  static String percent(double part, double whole) {
    return Numbers.fixed(100 * Numbers.quotient(part, whole), 3) + "%";
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
