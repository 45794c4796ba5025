package dev.uncontend.report.text;

import dev.uncontend.model.Hotspot;
import dev.uncontend.report.advice.Advice;
import dev.uncontend.report.advice.Remedy;
import dev.uncontend.report.common.HotspotWording;
import dev.uncontend.report.common.Numbers;
import java.util.List;

/** The message of a test that {@code NoContention} fails. */
public final class TestFailureText {
  private static final int MOST_SITES = 3;

  private TestFailureText() {}

  /**
   * Gives each reason with what to do about it.
   *
   * @param found the fields that threads shared, and the monitors that they waited for
   * @param unmet the required patterns that match no field which two threads wrote
   */
  public static String render(List<Hotspot> found, List<String> unmet) {
    Lines lines = new Lines();
    for (String pattern : unmet) {
      lines.add("required but not written by two threads, so this test proved nothing: " + pattern);
    }
    if (found.isEmpty()) {
      return lines.toString();
    }
    boolean allAtomic = found.stream().allMatch(hotspot -> hotspot.access.isAtomicClass());
    String fields = Numbers.counted(found.size(), allAtomic ? "atomic field" : "field");
    lines.add("threads share " + fields + " in this test");
    for (Hotspot hotspot : found) {
      lines.blank().add(hotspot.name + (hotspot.shared ? " is shared" : " made threads wait"));
      HotspotWording.writeSites(hotspot).stream()
          .limit(MOST_SITES)
          .forEach(site -> lines.add("     at " + HotspotWording.place(site.location)));
      Advice advice = Remedy.inTheSource(hotspot);
      lines.add("  " + advice.brief);
      TextReport.write(lines, "", advice);
    }
    return lines
        .blank()
        .add("Fix these fields, or accept them with @NoContention(allow = ...).")
        .toString();
  }
}
