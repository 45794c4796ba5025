package dev.uncontend.report.text;

import dev.uncontend.report.common.Printable;

/** Text for a terminal. Every line passes through {@link Printable}. */
final class Lines {
  private static final int WIDTH = 100;

  private final StringBuilder text = new StringBuilder();

  Lines add(String line) {
    text.append(Printable.of(line)).append('\n');
    return this;
  }

  Lines blank() {
    return add("");
  }

  /** Breaks prose at spaces, never inside a name; later lines are indented as far as the first. */
  Lines wrap(String lead, String prose) {
    String indent = lead;
    int start = 0;
    while (lead.length() + prose.length() - start > WIDTH) {
      int end = prose.lastIndexOf(' ', start + WIDTH - lead.length());
      if (end <= start) {
        end = prose.indexOf(' ', start + 1);
      }
      if (end < 0) {
        break;
      }
      add(indent + prose.substring(start, end));
      indent = " ".repeat(lead.length());
      start = end + 1;
    }
    return add(indent + prose.substring(start));
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
