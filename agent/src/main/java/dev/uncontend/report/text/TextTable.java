package dev.uncontend.report.text;

import dev.uncontend.report.common.Printable;
import dev.uncontend.report.common.Table;
import java.util.List;

/** Lays a table out with each column as wide as its longest cell, so that nothing is cut off. */
final class TextTable {
  private TextTable() {}

  static void write(Lines lines, Table table) {
    int[] widths = new int[table.headings.size()];
    widen(widths, table.headings);
    for (Table.Row row : table.rows) {
      widen(widths, row.cells);
    }
    lines.blank().add(aligned(table, widths, table.headings));
    for (Table.Row row : table.rows) {
      lines.add(aligned(table, widths, row.cells));
      for (String detail : row.details) {
        lines.add("     " + detail);
      }
    }
  }

  private static void widen(int[] widths, List<String> cells) {
    for (int column = 0; column < widths.length; column++) {
      widths[column] = Math.max(widths[column], Printable.of(cells.get(column)).length());
    }
  }

  private static String aligned(Table table, int[] widths, List<String> cells) {
    StringBuilder line = new StringBuilder();
    for (int column = 0; column < widths.length; column++) {
      String cell = Printable.of(cells.get(column));
      String padding = " ".repeat(widths[column] - cell.length());
      line.append(table.isNumeric(column) ? padding + cell : cell + padding).append("  ");
    }
    return line.toString().stripTrailing();
  }
}
