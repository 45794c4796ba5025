package dev.uncontend.bench.agent;

import java.io.PrintStream;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Prints each figure as a row of Markdown, and judges it by its whole interval. */
final class Table {
  private static final String MET = "met";
  private static final String MISSED = "**missed**";

  private final PrintStream out;

  /** Is given the cost of an uncontended add, on which every figure depends. */
  Table(PrintStream out, double addNanos) {
    this.out = out;
    out.printf(Locale.ROOT, "An uncontended `AtomicLong` add costs %.1f ns.%n%n", addNanos);
    out.println("| what | beside | medians | measured | target |");
    out.println("| --- | --- | --- | --- | --- |");
  }

  /** A row under way; {@link Row#atMost} or one of its kin prints it. */
  Row row(String what, String beside) {
    return new Row(what, beside);
  }

  /** The cells of one row. */
  final class Row {
    private final String label;
    private String medians = "";

    private Row(String what, String beside) {
      label = what + " | " + beside;
    }

    Row medians(double ours, double theirs, String unit) {
      String number = Math.max(ours, theirs) < 100 ? "%.1f" : "%.0f";
      medians = String.format(Locale.ROOT, number + " / " + number + " %s", ours, theirs, unit);
      return this;
    }

    Row medians(String text) {
      medians = text;
      return this;
    }

    /** Judges the figure if its side has a target, and otherwise only shows it. */
    void atMost(Interval measured, Side side, Map<Side, Double> targets) {
      Optional.ofNullable(targets.get(side))
          .ifPresentOrElse(most -> atMost(measured, most), () -> show(measured));
    }

    void atMost(Interval measured, double most) {
      judge(measured, Double.NEGATIVE_INFINITY, most, "at most " + plain(most));
    }

    void atLeast(Interval measured, Side side, Map<Side, Double> targets) {
      Optional.ofNullable(targets.get(side))
          .ifPresentOrElse(least -> atLeast(measured, least), () -> show(measured));
    }

    void atLeast(Interval measured, double least) {
      judge(measured, least, Double.POSITIVE_INFINITY, "at least " + plain(least));
    }

    void withinFactor(Interval measured, double factor) {
      judge(measured, 1 / factor, factor, "within a factor of " + plain(factor));
    }

    void show(Interval measured) {
      show(measured.toString());
    }

    void show(String measured) {
      print(measured, "");
    }

    /** Judges a count, which has no interval. */
    void atLeast(int count, int outOf, int least) {
      print(count + " of " + outOf, "at least " + least + ": " + (count >= least ? MET : MISSED));
    }

    private void judge(Interval measured, double least, double most, String target) {
      boolean met = measured.low >= least && measured.high <= most;
      boolean missed = measured.high < least || measured.low > most;
      print(measured.toString(), target + ": " + (met ? MET : missed ? MISSED : "not resolved"));
    }

    private void print(String measured, String target) {
      out.printf("| %s | %s | %s | %s |%n", label, medians, measured, target);
    }

    private String plain(double number) {
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
  }
}
