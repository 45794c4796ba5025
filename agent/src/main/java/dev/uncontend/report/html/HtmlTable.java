package dev.uncontend.report.html;

import dev.uncontend.report.common.Table;

/** Lays a table out for the page, where the script makes it sortable. */
final class HtmlTable {
  private static final int NAME_COLUMN = 1;

  private HtmlTable() {}

  static void write(Html html, Table table) {
    write(html, table, "plain", "");
  }

  /** With a prefix, the name in row N links to the element whose id is the prefix and N. */
  static void writeSearchable(Html html, Table table, String idPrefix) {
    html.open("p", "id", "finder", "hidden", "").open("label").text("Search ");
    html.empty("input", "id", "search", "type", "search").close();
    html.tag("span", "", "id", "matches", "role", "status").close();
    write(html, table, "searchable", idPrefix);
  }

  private static void write(Html html, Table table, String style, String idPrefix) {
    html.open("table", "class", style).open("thead").open("tr");
    Table.Row first = table.rows.get(0);
    for (int column = 0; column < first.headings.size(); column++) {
      String kind = first.isNumeric(column) ? "number" : "text";
      html.tag("th", first.headings.get(column), "scope", "col", "class", kind);
    }
    html.close().close().open("tbody");
    int rank = 0;
    for (Table.Row row : table.rows) {
      rank++;
      html.open("tr");
      for (int column = 0; column < row.cells.size(); column++) {
        String cell = row.cells.get(column);
        // A narrow screen shows each row as a list, with the heading beside each cell.
        String heading = row.headings.get(column);
        if (row.isNumeric(column)) {
          String value = row.values.get(column).toString();
          html.tag("td", cell, "data-label", heading, "class", "number", "data-value", value);
        } else if (column == NAME_COLUMN && !idPrefix.isEmpty()) {
          html.open("td", "data-label", heading)
              .tag("a", cell, "href", "#" + idPrefix + rank)
              .close();
        } else {
          html.tag("td", cell, "data-label", heading);
        }
      }
      html.close();
    }
    html.close().close();
  }
}
