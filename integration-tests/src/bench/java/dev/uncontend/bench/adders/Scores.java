package dev.uncontend.bench.adders;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The times of several contenders at one thread count, printed as a Markdown table. */
final class Scores {
  /** A run that got less than this share of its cores did not really run in parallel. */
  private static final double MIN_SHARE = 0.8;

  private final int coresNeeded;
  private final Map<String, Row> rows = new LinkedHashMap<>();

  Scores(int threads) {
    this.coresNeeded = Math.min(threads, Runtime.getRuntime().availableProcessors());
  }

  void record(String name, double time, double coresUsed) {
    Row row = rows.computeIfAbsent(name, unused -> new Row());
    // Threads that queue for a lock leave cores idle by design.
    if (coresUsed >= MIN_SHARE * coresNeeded || name.equals(Names.SYNCHRONIZED)) {
      row.times.add(time);
      row.cores.accept(coresUsed);
    } else {
      row.discarded++;
    }
  }

  void print(PrintStream out, String unit) {
    if (rows.isEmpty()) {
      return;
    }
    out.printf("| counter | median %s | range | speed | cores used | discarded |%n", unit);
    out.println("| --- | --- | --- | --- | --- | --- |");
    rows.forEach((name, row) -> printRow(out, name, row));
    out.println();
  }

  private void printRow(PrintStream out, String name, Row row) {
    if (row.times.isEmpty()) {
      out.printf("| %s | never got its cores | | | | %d |%n", name, row.discarded);
      return;
    }
    String baseline = Names.baselineOf(name);
    Row other = rows.get(baseline);
    String speed =
        other == null || other.times.isEmpty()
            ? ""
            : String.format("%.2f x %s", other.median() / row.median(), baseline);
    out.printf(
        "| %s | %.2f | %.2f to %.2f | %s | %.1f | %d |%n",
        name,
        row.median(),
        row.quantile(0),
        row.quantile(1),
        speed,
        row.cores.getAverage(),
        row.discarded);
  }

  private static final class Row {
    final List<Double> times = new ArrayList<>();
    final DoubleSummaryStatistics cores = new DoubleSummaryStatistics();
    int discarded;

    double median() {
      return quantile(0.5);
    }

    double quantile(double share) {
      times.sort(null);
      double rank = share * (times.size() - 1);
      return (times.get((int) Math.floor(rank)) + times.get((int) Math.ceil(rank))) / 2;
    }
  }
}
