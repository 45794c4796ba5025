package dev.uncontend.report;

import java.util.ArrayList;
import java.util.List;

/** A text table whose columns are as wide as their longest cell, so that nothing is cut off. */
final class Columns {
  private final String alignment;
  private final int[] widths;
  private final List<List<String>> rows = new ArrayList<>();

  /** The alignment holds one letter for each column: {@code l} for left, {@code r} for right. */
  Columns(String alignment, List<String> headings) {
    this.alignment = alignment;
    this.widths = new int[alignment.length()];
    row(headings);
  }

  void row(List<String> cells) {
    List<String> row = new ArrayList<>();
    for (int column = 0; column < widths.length; column++) {
      String cell = Printable.of(cells.get(column));
      widths[column] = Math.max(widths[column], cell.length());
      row.add(cell);
    }
    rows.add(row);
  }

  /** A line under the latest row that ignores the columns. */
  void detail(String line) {
    rows.add(List.of("     " + line));
  }

  void addTo(Lines lines) {
    for (List<String> row : rows) {
      lines.add(row.size() == 1 ? row.get(0) : aligned(row));
    }
  }

  private String aligned(List<String> row) {
    StringBuilder line = new StringBuilder();
    for (int column = 0; column < widths.length; column++) {
      String cell = row.get(column);
      String padding = " ".repeat(widths[column] - cell.length());
      line.append(alignment.charAt(column) == 'l' ? cell + padding : padding + cell).append("  ");
    }
    return line.toString().stripTrailing();
  }
}
