package dev.uncontend.report.common;

import java.util.ArrayList;
import java.util.List;

/** Rows of cells, for each format to lay out in its own way. All rows have the same headings. */
public final class Table {
  public final List<Row> rows = new ArrayList<>();

  /** Adds an empty row. */
  public Row row() {
    Row row = new Row();
    rows.add(row);
    return row;
  }

  /** One row: its cells in order, and the lines that a terminal shows beneath them. */
  public static final class Row {
    public final List<String> headings = new ArrayList<>();
    public final List<String> cells = new ArrayList<>();

    /** The number that each cell sorts by; NaN for text. */
    public final List<Double> values = new ArrayList<>();

    public final List<String> details = new ArrayList<>();

    public Row text(String heading, String text) {
      return number(heading, text, Double.NaN);
    }

    public Row number(String heading, String text, double value) {
      headings.add(heading);
      cells.add(text);
      values.add(value);
      return this;
    }

    public Row ratio(String heading, double value) {
      return number(heading, Numbers.ratio(value), value);
    }

    /** Adds a count, or a dash if the count is not known. */
    public Row count(String heading, double value, boolean known) {
      return number(heading, known ? Numbers.count(value) : "-", known ? value : 0);
    }

    public boolean isNumeric(int column) {
      return !Double.isNaN(values.get(column));
    }
  }
}
