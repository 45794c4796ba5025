package dev.uncontend.report.common;

import java.util.ArrayList;
import java.util.List;

/** Rows under headings, for each format to lay out in its own way. */
public final class Table {
  public final List<String> headings;
  public final List<Row> rows = new ArrayList<>();

  public Table(String... headings) {
    this.headings = List.of(headings);
  }

  public Row row() {
    Row row = new Row();
    rows.add(row);
    return row;
  }

  public boolean isNumeric(int column) {
    return !rows.isEmpty() && !Double.isNaN(rows.get(0).values.get(column));
  }

  /** One row: its cells in order, and the lines that a terminal shows beneath them. */
  public static final class Row {
    public final List<String> cells = new ArrayList<>();

    /** What each cell sorts by; NaN for text. */
    public final List<Double> values = new ArrayList<>();

    public final List<String> details = new ArrayList<>();

    public Row text(String text) {
      return number(text, Double.NaN);
    }

    public Row number(String text, double value) {
      cells.add(text);
      values.add(value);
      return this;
    }

    public Row count(double value) {
      return number(Numbers.count(value), value);
    }

    public Row ratio(double value) {
      return number(Numbers.ratio(value), value);
    }
  }
}
