package dev.uncontend.report.advice;

import java.util.ArrayList;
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

  /** The parts of the change that other hotspots may have in common with this one. */
  private final List<String> general;

  /** The part of the change that is about this hotspot's own code; empty if there is none. */
  private final String reason;

  Advice(String brief, String change, String price) {
    this(brief, List.of(change), "", price);
  }

  Advice(String brief, List<String> general, String reason, String price) {
    this(brief, general, reason, price, List.of(), List.of());
  }

  private Advice(
      String brief,
      List<String> general,
      String reason,
      String price,
      List<String> before,
      List<String> after) {
    this.brief = brief;
    this.general = general;
    this.reason = reason;
    this.change = String.join(" ", general) + (reason.isEmpty() ? "" : " " + reason);
    this.price = price;
    this.before = before;
    this.after = after;
  }

  /** Each text is lines, with a line feed between them. */
  Advice withCode(String old, String changed) {
    return new Advice(
        brief,
        general,
        reason,
        price,
        List.of(old.split("\n", -1)),
        List.of(changed.split("\n", -1)));
  }

  /** Adds the lines only if they are known to fit the field's declaration. */
  Advice withCodeIf(boolean fits, String old, String changed) {
    return fits ? withCode(old, changed) : this;
  }

  /** Says first what the agent or the user of a library can do. */
  Advice ledBy(String newBrief, String... lead) {
    List<String> parts = new ArrayList<>(List.of(lead));
    parts.addAll(general);
    return new Advice(newBrief, parts, reason, price, before, after);
  }

  /**
   * The change, its price and its reason, in parts that can each be read alone. A report of several
   * hotspots needs to give each part only once.
   */
  public List<String> parts() {
    List<String> parts = new ArrayList<>(general);
    if (!price.isEmpty()) {
      parts.add("The price: " + price);
    }
    if (!reason.isEmpty()) {
      parts.add(reason);
    }
    return parts;
  }

  /** All the parts as one paragraph. */
  public String text() {
    return String.join(" ", parts());
  }
}
