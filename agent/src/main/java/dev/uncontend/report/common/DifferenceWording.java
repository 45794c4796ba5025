package dev.uncontend.report.common;

import dev.uncontend.model.Change;
import dev.uncontend.model.Difference;
import dev.uncontend.model.Report;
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
        new Table(
            "change",
            "field",
            "cores lost before",
            "cores lost after",
            "ops/s before",
            "ops/s after");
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

  /**
   * The headline: what became of the total, and then of the fields, the total's direction first.
   */
  public String finding() {
    double before = 0;
    double after = 0;
    for (Change change : difference.changes) {
      before += change.before.coresLost;
      after += change.after.coresLost;
    }
    List<Change.Kind> order =
        after < before
            ? List.of(
                Change.Kind.WENT,
                Change.Kind.SHRANK,
                Change.Kind.APPEARED,
                Change.Kind.GREW,
                Change.Kind.UNCHANGED)
            : List.of(Change.Kind.values());
    List<String> counts = new ArrayList<>();
    for (Change.Kind kind : order) {
      long count = count(kind);
      if (count > 0) {
        counts.add(count + " " + kind.key);
      }
    }
    if (counts.isEmpty()) {
      return difference.unseenBefore.isEmpty() && difference.unseenAfter.isEmpty()
          ? "no contended atomics in either report"
          : "no contended fields that both runs could see";
    }
    return "cores lost: "
        + Numbers.ratio(before)
        + " before, "
        + Numbers.ratio(after)
        + " after; contended fields: "
        + String.join(", ", counts);
  }

  private long count(Change.Kind kind) {
    return difference.changes.stream().filter(change -> change.kind == kind).count();
  }

  public List<String> runs() {
    return List.of(
        run("Before", difference.names.get(0), difference.before),
        run("After", difference.names.get(1), difference.after));
  }

  private static String run(String side, String name, Report report) {
    return side + (name.isEmpty() ? "" : " (" + name + ")") + ": " + RunWording.finding(report);
  }

  /** What was not compared, and how to read the changes. */
  public List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    if (!difference.unseenBefore.isEmpty()) {
      remarks.add(
          "Contended in a way that the earlier run could not see: "
              + String.join(", ", difference.unseenBefore));
    }
    if (!difference.unseenAfter.isEmpty()) {
      remarks.add(
          "Contended in a way that the later run could not see: "
              + String.join(", ", difference.unseenAfter));
    }
    if (count(Change.Kind.GREW) > 0 && count(Change.Kind.WENT) + count(Change.Kind.SHRANK) > 0) {
      remarks.add(
          "When one field is fixed, the program reaches the others more often, so their cost for each second can grow although it does its work sooner. Look at ops/s too.");
    }
    if (!difference.changes.isEmpty()) {
      remarks.add(
          "A difference counts as noise unless it exceeds "
              + Numbers.percent(difference.tolerance)
              + ", three standard errors of the samples, and 0.01 cores.");
    }
    return remarks;
  }
}
