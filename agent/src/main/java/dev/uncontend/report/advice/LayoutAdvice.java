package dev.uncontend.report.advice;

import dev.uncontend.model.Access;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Role;
import dev.uncontend.report.common.HotspotWording;
import java.util.List;

/** How to move falsely shared words apart. */
final class LayoutAdvice {
  /** From this release on, HotSpot fills the gaps in a superclass with a subclass's fields. */
  private static final int FILLS_GAPS = 15;

  private static final String BRIEF = "false sharing: move them apart";
  private static final String PRICE = "128 bytes for each field.";

  private LayoutAdvice() {}

  /** The Java version may be a list, in a merged report. */
  static Advice of(Hotspot hotspot, String java) {
    SourceNames names = new SourceNames(hotspot, "count");
    String operation =
        names.hotOperation(
            hotspot.role == Role.COUNTER || hotspot.role == Role.GAUGE ? "incrementAndGet" : "set");
    String arguments = SourceNames.argumentsOf(operation);
    String rest = (arguments.isEmpty() ? "" : ", " + arguments) + ");";
    String call = names.field + "." + operation;
    boolean fits = names.canSpellCalls() && !names.isInContainer();
    String finding =
        "Each field has one writer, but it lies on one cache line with "
            + String.join(" and ", HotspotWording.neighbours(hotspot))
            + ", so the writers take that line from each other. ";
    if (hotspot.isArray() && hotspot.sharesLineWith.equals(List.of(hotspot.name))) {
      return new Advice(
              BRIEF,
              finding + "Space the indexes 128 bytes apart: 16 longs, or 32 ints or references.",
              PRICE)
          .withCodeIf(
              fits,
              call + "(i" + rest,
              call + "(i * 32" + rest + "  // in an array 32 times as long");
    }
    if (names.isInContainer() && !hotspot.isArray()) {
      return new Advice(
          BRIEF,
          finding
              + "Replace each atomic that it holds with the middle element of an atomic array of 33 elements.",
          PRICE);
    }
    String padding =
        newestRelease(java) >= FILLS_GAPS
            ? "On Java "
                + java
                + " padding with long fields is not reliable, since a smaller field can move into a gap ahead of it: pad with 128 byte fields in a superclass and as many in a subclass."
            : "On Java "
                + java
                + " you can also pad with 16 long fields in a superclass and as many in a subclass; from Java 15 on that takes byte fields.";
    return new Advice(
            BRIEF,
            finding
                + "Give each field the middle element of an array of its own, which works on every JDK. "
                + padding
                + " @Contended works too, but only with -XX:-RestrictContended.",
            PRICE)
        .withCodeIf(
            fits
                && !hotspot.isArray()
                && !hotspot.type.equals("AtomicBoolean")
                && hotspot.access != Access.VOLATILE,
            names.call(operation, arguments) + ";",
            call + "(16" + rest + "  // an atomic array of 33");
  }

  /** Where the report does not say, the advice must hold for the newest. */
  private static int newestRelease(String versions) {
    int newest = 0;
    for (String version : versions.split(",", -1)) {
      int release = 0;
      String text = version.strip();
      for (int at = 0;
          at < Math.min(3, text.length()) && text.charAt(at) >= '0' && text.charAt(at) <= '9';
          at++) {
        release = 10 * release + text.charAt(at) - '0';
      }
      newest = Math.max(newest, release == 0 ? FILLS_GAPS : release);
    }
    return newest;
  }
}
