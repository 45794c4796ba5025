package dev.uncontend.report.common;

import dev.uncontend.model.Change;
import dev.uncontend.model.Difference;
import java.util.ArrayList;
import java.util.List;

/** The sentences and the table about what {@code diff} found. */
public final class DifferenceWording {
  private final Difference difference;

  public DifferenceWording(Difference difference) {
    this.difference = difference;
  }

  public static Table table(List<Change> changes) {
    Table table =
        new Table("change", "field", "cores lost before", "after", "ops/s before", "after");
    for (Change change : changes) {
      table
          .row()
          .text(change.kind.key)
          .text(change.name)
          .ratio(change.before.coresLost)
          .ratio(change.after.coresLost)
          .count(change.before.operationsPerSecond)
          .count(change.after.operationsPerSecond);
    }
    return table;
  }

  public String finding() {
    List<String> counts = new ArrayList<>();
    for (Change.Kind kind : Change.Kind.values()) {
      long count = difference.changes.stream().filter(change -> change.kind == kind).count();
      if (count > 0) {
        counts.add(count + " " + kind.key);
      }
    }
    return counts.isEmpty()
        ? "no contended atomics in either report"
        : "contended fields: " + String.join(", ", counts);
  }

  public List<String> runs() {
    return List.of(
        "Before: " + RunWording.finding(difference.before),
        "After: " + RunWording.finding(difference.after));
  }
}
