package dev.uncontend.report;

import java.util.ArrayList;
import java.util.List;

/** Rows under headings, for {@link TextTable} and {@link HtmlTable} to lay out. */
final class Table {
  final List<String> headings;
  final List<Row> rows = new ArrayList<>();

  Table(String... headings) {
    this.headings = List.of(headings);
  }

  Row row() {
    Row row = new Row();
    rows.add(row);
    return row;
  }

  boolean isNumeric(int column) {
    return !rows.isEmpty() && !Double.isNaN(rows.get(0).values.get(column));
  }

  /** Its cells in order, and the lines that a terminal shows beneath them. */
  static final class Row {
    final List<String> cells = new ArrayList<>();

    /** What each cell sorts by; NaN for text. */
    final List<Double> values = new ArrayList<>();

    final List<String> details = new ArrayList<>();

    Row text(String text) {
      return number(text, Double.NaN);
    }

    Row number(String text, double value) {
      cells.add(text);
      values.add(value);
      return this;
    }

    Row count(double value) {
      return number(Figures.count(value), value);
    }

    Row ratio(double value) {
      return number(Figures.ratio(value), value);
    }
  }
}
