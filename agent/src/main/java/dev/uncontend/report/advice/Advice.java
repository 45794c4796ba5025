package dev.uncontend.report.advice;

import java.util.List;

/** What to do about one hotspot. */
public final class Advice {
  /** A few words for a table's last column: the job, and the change. */
  public final String brief;

  /** The change, in a few sentences. */
  public final String change;

  /** What the program gives up by it; empty if nothing. */
  public final String price;

  /** Lines of code. Both are empty where the advice is not about a few lines. */
  public final List<String> before;

  public final List<String> after;

  Advice(String brief, String change, String price) {
    this(brief, change, price, List.of(), List.of());
  }

  private Advice(
      String brief, String change, String price, List<String> before, List<String> after) {
    this.brief = brief;
    this.change = change;
    this.price = price;
    this.before = before;
    this.after = after;
  }

  /** Each text is lines, with a line feed between them. */
  Advice withCode(String old, String changed) {
    return new Advice(
        brief, change, price, List.of(old.split("\n", -1)), List.of(changed.split("\n", -1)));
  }

  /** Says first what the agent can do or has done. */
  Advice ledBy(String newBrief, String sentence) {
    return new Advice(newBrief, sentence + " " + change, price, before, after);
  }

  /** The change and its price. */
  public String text() {
    return price.isEmpty() ? change : change + " The price: " + price;
  }
}
