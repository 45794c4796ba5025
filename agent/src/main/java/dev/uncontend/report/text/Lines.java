package dev.uncontend.report.text;

import dev.uncontend.report.advice.Advice;
import dev.uncontend.report.common.Printable;
import dev.uncontend.report.common.Table;
import java.util.List;

/** Lays out text for a terminal. Every line passes through {@link Printable}. */
final class Lines {
  /** The indentation of the details under a row or a field. */
  static final String INDENT = "     ";

  private static final int WIDTH = 100;

  private final StringBuilder text = new StringBuilder();

  Lines add(String line) {
    text.append(Printable.of(line)).append('\n');
    return this;
  }

  Lines addAll(String prefix, List<String> lines) {
    for (String line : lines) {
      add(prefix + line);
    }
    return this;
  }

  Lines blank() {
    return add("");
  }

  /** Adds a paragraph, broken at spaces and never inside a name. An empty one adds nothing. */
  Lines wrap(String indent, String prose) {
    int start = 0;
    while (indent.length() + prose.length() - start > WIDTH) {
      int end = prose.lastIndexOf(' ', start + WIDTH - indent.length());
      if (end <= start) {
        end = prose.indexOf(' ', start + 1);
      }
      if (end < 0) {
        break;
      }
      add(indent + prose.substring(start, end));
      start = end + 1;
    }
    return prose.isEmpty() ? this : add(indent + prose.substring(start));
  }

  /** Adds a table with each column as wide as its longest cell, so that nothing is cut off. */
  Lines table(Table table) {
    Table.Row first = table.rows.get(0);
    int[] widths = new int[first.cells.size()];
    for (Table.Row row : table.rows) {
      for (int column = 0; column < widths.length; column++) {
        int width = Printable.of(row.cells.get(column)).length();
        widths[column] =
            Math.max(widths[column], Math.max(width, row.headings.get(column).length()));
      }
    }
    blank().add(aligned(first, first.headings, widths));
    for (Table.Row row : table.rows) {
      add(aligned(row, row.cells, widths)).addAll(INDENT, row.details);
    }
    return this;
  }

  private static String aligned(Table.Row row, List<String> cells, int[] widths) {
    StringBuilder line = new StringBuilder();
    for (int column = 0; column < widths.length; column++) {
      String cell = Printable.of(cells.get(column));
      String padding = " ".repeat(widths[column] - cell.length());
      line.append(row.isNumeric(column) ? padding + cell : cell + padding).append("  ");
    }
    return line.toString().stripTrailing();
  }

  /** Adds the code before and after, as a diff shows it. */
  Lines code(Advice advice) {
    return addAll(INDENT + "- ", advice.before).addAll(INDENT + "+ ", advice.after);
  }

  /** Adds the whole advice for a single field. */
  Lines advice(Advice advice) {
    return add("  " + advice.brief).wrap("  ", advice.text()).code(advice);
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
