package dev.uncontend.report.common;

import dev.uncontend.model.Change;
import dev.uncontend.model.Change.Kind;
import dev.uncontend.model.Difference;
import dev.uncontend.model.Rates;
import dev.uncontend.model.Report;
import java.util.ArrayList;
import java.util.List;

/** The sentences and the table about what {@code diff} found. */
public final class DifferenceWording {
  private final Difference difference;
  private final boolean someImproved;

  public DifferenceWording(Difference difference) {
    this.difference = difference;
    this.someImproved = count(Kind.WENT) + count(Kind.SHRANK) > 0;
  }

  public static Table table(List<Change> changes) {
    boolean waits =
        changes.stream()
            .anyMatch(each -> each.before.threadsWaiting + each.after.threadsWaiting > 0);
    Table table = new Table();
    for (Change change : changes) {
      Rates before = change.before;
      Rates after = change.after;
      Table.Row row = table.row().text("change", label(change)).text("field", change.name);
      row.ratio("cores lost before", before.coresLost).ratio("cores lost after", after.coresLost);
      if (waits) {
        row.ratio("waiting before", before.threadsWaiting);
        row.ratio("waiting after", after.threadsWaiting);
      }
      double smaller = Math.min(before.cost(), after.cost());
      double factor = Numbers.quotient(Math.max(before.cost(), after.cost()), smaller);
      row.number(
          "factor", factor == 0 ? "-" : factor > 99 ? ">99" : Numbers.fixed(factor, 2), factor);
      row.number("noise up to", Numbers.fixed(1 + change.margin, 2), change.margin);
      row.count("ops/s before", before.operationsPerSecond, true);
      row.count("ops/s after", after.operationsPerSecond, true);
    }
    return table;
  }

  /** What became of a field, and whether the later run repaired it. */
  public static String label(Change change) {
    return (change.unclear ? "unclear" : change.kind.key)
        + (change.after.repaired ? ", repaired" : "");
  }

  /** What became of the total cost, and how many fields changed in each way. */
  public String headline() {
    if (difference.changes.isEmpty()) {
      return difference.unseenBefore.isEmpty() && difference.unseenAfter.isEmpty()
          ? "neither report found a field to be contended"
          : "no contended fields that both runs could see";
    }
    Rates before = difference.totalBefore;
    Rates after = difference.totalAfter;
    List<String> parts = new ArrayList<>(List.of(outcome()));
    parts.add(beforeAndAfter("cores lost", before.coresLost, after.coresLost));
    if (before.threadsWaiting + after.threadsWaiting > 0) {
      parts.add(beforeAndAfter("threads waiting", before.threadsWaiting, after.threadsWaiting));
    }
    parts.add("noise up to a factor of " + Numbers.fixed(1 + difference.totalMargin, 2));
    parts.add("contended fields: " + String.join(", ", counts(after.cost() < before.cost())));
    return String.join("; ", parts);
  }

  private static String beforeAndAfter(String figure, double before, double after) {
    return figure + ": " + Numbers.ratio(before) + " before, " + Numbers.ratio(after) + " after";
  }

  /** If some fields improved and others got worse, the total decides. */
  private String outcome() {
    boolean someWorsened = count(Kind.APPEARED) + count(Kind.GREW) > 0;
    double before = difference.totalBefore.cost();
    double after = difference.totalAfter.cost();
    double noise = 1 + difference.totalMargin;
    if (someImproved && (!someWorsened || before > noise * after)) {
      return "better";
    }
    if (someWorsened && (!someImproved || after > noise * before)) {
      return "worse";
    }
    return someImproved ? "mixed" : "no clear change";
  }

  /** The number of changes of each kind, beginning with those in the direction of the total. */
  private List<String> counts(boolean totalFell) {
    List<Kind> fallsFirst =
        List.of(Kind.WENT, Kind.SHRANK, Kind.APPEARED, Kind.GREW, Kind.UNCHANGED);
    List<String> counts = new ArrayList<>();
    for (Kind kind : totalFell ? fallsFirst : List.of(Kind.values())) {
      counts.add(count(kind) + " " + kind.key);
    }
    counts.add(difference.changes.stream().filter(change -> change.unclear).count() + " unclear");
    counts.removeIf(count -> count.startsWith("0"));
    return counts;
  }

  private long count(Kind kind) {
    return difference.changes.stream().filter(each -> each.kind == kind && !each.unclear).count();
  }

  /** A line on what each run found. */
  public List<String> runs() {
    return List.of(
        run("Before", difference.beforeName, difference.before),
        run("After", difference.afterName, difference.after));
  }

  private static String run(String side, String name, Report report) {
    return side + (name.isEmpty() ? "" : " (" + name + ")") + ": " + RunWording.outcome(report);
  }

  /** The warning for two runs that had very different shares of the machine. */
  public static String unlikeShares(Report before, Report after) {
    return Template.fill(
        "Warning: the runs had very different shares of the machine. The earlier {0}, and the later {1}. A difference that this can explain is not called a change.",
        shareOf(before), shareOf(after));
  }

  private static String shareOf(Report report) {
    if (report.environment.cores < 2) {
      return "had one core";
    }
    return report.conclusive || report.machineShare() < 1
        ? RunWording.machineShare(report)
        : "was kept waiting for cores";
  }

  /** What was not compared, and how to read the changes. */
  public List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    if (Difference.haveUnlikeShares(difference.before, difference.after)) {
      remarks.add(unlikeShares(difference.before, difference.after));
    }
    String unseen = "Contended in a way that the {0} run could not see: {1}";
    if (!difference.unseenBefore.isEmpty()) {
      remarks.add(Template.fill(unseen, "earlier", String.join(", ", difference.unseenBefore)));
    }
    if (!difference.unseenAfter.isEmpty()) {
      remarks.add(Template.fill(unseen, "later", String.join(", ", difference.unseenAfter)));
    }
    for (Change change : difference.changes) {
      if (change.unclear && change.after.unjudged) {
        remarks.add(
            "The later run has too little evidence to say that this field went: " + change.name);
      }
    }
    if (count(Kind.GREW) > 0 && someImproved) {
      remarks.add(
          "When one field is fixed, the program reaches the others more often, so their cost for each second can grow although it does its work sooner. Look at ops/s too.");
    }
    if (!difference.changes.isEmpty()) {
      remarks.add(
          "The factor is the larger cost over the smaller. It counts as noise unless it exceeds "
              + Numbers.percent(difference.tolerance)
              + ", three standard errors of the samples behind it, and 0.01 cores.");
    }
    return remarks;
  }
}
