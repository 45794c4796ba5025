package dev.uncontend.report.advice;

import dev.uncontend.model.Role;
import java.util.List;

/** What to do about one hotspot. */
public final class Advice {
  /** A few words for a table's last column: the field's job, and the change. */
  public String brief;

  /** What can be done without changing the field's source; empty if nothing. */
  String lead = "";

  /** The change in the source. */
  private final String change;

  /** What in this hotspot's own code calls for that change; empty if the change says it. */
  String reason = "";

  /** A sentence on what the program gives up by the change; empty if nothing. */
  public String price;

  /** Lines of code. Both are empty if the change cannot be shown in a few lines. */
  public List<String> before = List.of();

  public List<String> after = List.of();

  Advice(String brief, String change, String price) {
    this.brief = brief;
    this.change = change;
    this.price = price.isEmpty() ? "" : "The price: " + price;
  }

  /** Sets the code, in which a line feed separates the lines. */
  Advice withCode(String old, String changed) {
    before = old.isEmpty() ? List.of() : List.of(old.split("\n", -1));
    after = old.isEmpty() ? List.of() : List.of(changed.split("\n", -1));
    return this;
  }

  /** Removes the code unless it is known to fit the field's declaration. */
  Advice keepCodeIf(boolean fits) {
    return fits ? this : withCode("", "");
  }

  /** Puts the field's job in front of the brief, if it is known. */
  Advice withJob(Role role) {
    if (role != Role.UNKNOWN) {
      brief = (role == Role.REFCOUNT ? "reference count" : role.key) + ": " + brief;
    }
    return this;
  }

  /** Puts sentences in front of the advice, and replaces its brief to match them. */
  Advice ledBy(String newBrief, String sentences) {
    brief = newBrief;
    lead = join(sentences, lead);
    return this;
  }

  /** Adds sentences on a second problem of the same hotspot, after the price of the first. */
  Advice followedBy(String sentences) {
    price = join(price, sentences);
    return this;
  }

  /** What to do and why, without the price. */
  public String explanation() {
    return join(join(lead, change), reason);
  }

  /** The explanation and the price as one paragraph. */
  public String text() {
    return join(explanation(), price);
  }

  /**
   * The {@link #text} in three parts, from the most general to the most specific, so that a report
   * can give a start that several hotspots share only once. The last part may be empty.
   */
  public List<String> parts() {
    String end = join(reason, price);
    return lead.isEmpty() ? List.of(change, end, "") : List.of(lead, change, end);
  }

  private static String join(String one, String other) {
    return one.isEmpty() || other.isEmpty() ? one + other : one + " " + other;
  }
}
