package dev.uncontend.report.text;

import dev.uncontend.model.Hotspot;
import dev.uncontend.report.advice.Remedy;
import dev.uncontend.report.common.HotspotWording;
import dev.uncontend.report.common.Numbers;
import java.util.List;

/** The message of a test that {@code NoContention} fails. */
public final class TestFailureText {

  private TestFailureText() {}

  /**
   * Gives each reason with what to do about it.
   *
   * @param found the fields that threads shared, and the monitors that they waited for
   * @param unmet the required patterns that match no field which two threads wrote
   */
  public static String render(List<Hotspot> found, List<String> unmet) {
    Lines lines = new Lines();
    lines.addAll("required but not written by two threads, so this test proved nothing: ", unmet);
    if (found.isEmpty()) {
      return lines.toString();
    }
    boolean allAtomic = found.stream().allMatch(hotspot -> hotspot.access.isAtomicClass());
    String fields = Numbers.counted(found.size(), allAtomic ? "atomic field" : "field");
    lines.add("threads share " + fields + " in this test");
    for (Hotspot hotspot : found) {
      lines.blank().add(hotspot.name + (hotspot.shared ? " is shared" : " made threads wait"));
      lines.addAll(Lines.INDENT, HotspotWording.siteLines(hotspot));
      lines.advice(Remedy.inTheSource(hotspot));
    }
    lines.blank().add("Fix these fields, or accept them with @NoContention(allow = ...).");
    return lines.toString();
  }
}
