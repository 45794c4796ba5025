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
    boolean waits =
        changes.stream()
            .anyMatch(change -> change.before.threadsWaiting + change.after.threadsWaiting > 0);
    List<String> headings =
        new ArrayList<>(List.of("change", "field", "cores lost before", "cores lost after"));
    headings.addAll(waits ? List.of("waiting before", "waiting after") : List.of());
    headings.addAll(List.of("factor", "noise up to", "ops/s before", "ops/s after"));
    Table table = new Table(headings.toArray(new String[0]));
    for (Change change : changes) {
      Table.Row row =
          table
              .row()
              .text(label(change))
              .text(change.name)
              .ratio(change.before.coresLost)
              .ratio(change.after.coresLost);
      if (waits) {
        row.ratio(change.before.threadsWaiting).ratio(change.after.threadsWaiting);
      }
      double least = Math.min(change.before.cost(), change.after.cost());
      double factor = Numbers.quotient(Math.max(change.before.cost(), change.after.cost()), least);
      row.number(factor == 0 ? "-" : factor > 99 ? ">99" : Numbers.fixed(factor, 2), factor);
      row.number(Numbers.fixed(1 + change.margin, 2), change.margin);
      row.count(change.before.operationsPerSecond).count(change.after.operationsPerSecond);
    }
    return table;
  }

  /** What became of a field, and whether the later run repaired it. */
  public static String label(Change change) {
    return (change.unclear ? "unclear" : change.kind.key)
        + (change.after.repaired ? ", repaired" : "");
  }

  /** Where some fields improved and others did not, the total decides. */
  private String outcome(double before, double after) {
    boolean gains = count(Change.Kind.WENT) + count(Change.Kind.SHRANK) > 0;
    boolean losses = count(Change.Kind.APPEARED) + count(Change.Kind.GREW) > 0;
    double factor = 1 + difference.totalMargin;
    if (gains && (!losses || before > factor * after)) {
      return "better";
    }
    if (losses && (!gains || after > factor * before)) {
      return "worse";
    }
    return gains ? "mixed" : "no clear change";
  }

  /**
   * The headline: what became of the total, and then of the fields, the total's direction first.
   */
  public String finding() {
    double before = 0;
    double after = 0;
    double waitingBefore = 0;
    double waitingAfter = 0;
    for (Change change : difference.changes) {
      before += change.before.coresLost;
      after += change.after.coresLost;
      waitingBefore += change.before.threadsWaiting;
      waitingAfter += change.after.threadsWaiting;
    }
    List<Change.Kind> order =
        after + waitingAfter < before + waitingBefore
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
    long unclear = difference.changes.stream().filter(change -> change.unclear).count();
    if (unclear > 0) {
      counts.add(unclear + " unclear");
    }
    if (counts.isEmpty()) {
      return difference.unseenBefore.isEmpty() && difference.unseenAfter.isEmpty()
          ? "neither report found a field to be contended"
          : "no contended fields that both runs could see";
    }
    return outcome(before + waitingBefore, after + waitingAfter)
        + "; cores lost: "
        + Numbers.ratio(before)
        + " before, "
        + Numbers.ratio(after)
        + " after; "
        + (waitingBefore + waitingAfter > 0
            ? "threads waiting: "
                + Numbers.ratio(waitingBefore)
                + " before, "
                + Numbers.ratio(waitingAfter)
                + " after; "
            : "")
        + "noise up to a factor of "
        + Numbers.fixed(1 + difference.totalMargin, 2)
        + "; contended fields: "
        + String.join(", ", counts);
  }

  private long count(Change.Kind kind) {
    return difference.changes.stream()
        .filter(change -> change.kind == kind && !change.unclear)
        .count();
  }

  public List<String> runs() {
    return List.of(
        run("Before", difference.names.get(0), difference.before),
        run("After", difference.names.get(1), difference.after));
  }

  private static String run(String side, String name, Report report) {
    return side + (name.isEmpty() ? "" : " (" + name + ")") + ": " + RunWording.contention(report);
  }

  /** The warning for two runs that had unlike shares of the machine. */
  public static String unlikeShares(Report before, Report after) {
    return "Warning: the runs had very different shares of the machine. The earlier "
        + shareOf(before)
        + ", and the later "
        + shareOf(after)
        + ". A difference that this can explain is not called a change.";
  }

  private static String shareOf(Report report) {
    if (report.environment.cores < 2) {
      return "had one core";
    }
    return report.conclusive || report.machineShare() < 1
        ? "got " + Numbers.percent(report.machineShare()) + " of the CPU time that it asked for"
        : "was kept waiting for cores";
  }

  /** What was not compared, and how to read the changes. */
  public List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    if (Difference.haveUnlikeShares(difference.before, difference.after)) {
      remarks.add(unlikeShares(difference.before, difference.after));
    }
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
    for (Change change : difference.changes) {
      if (change.unclear && change.after.unjudged) {
        remarks.add(
            "The later run has too little evidence to say that this field went: " + change.name);
      }
    }
    if (count(Change.Kind.GREW) > 0 && count(Change.Kind.WENT) + count(Change.Kind.SHRANK) > 0) {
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
