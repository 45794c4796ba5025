package dev.uncontend.report.html;

import dev.uncontend.model.Hotspot;
import dev.uncontend.report.advice.Advice;
import dev.uncontend.report.common.HotspotWording;
import java.util.ArrayList;
import java.util.List;

/** The pieces of advice that the first screen and each field's section share. */
final class AdviceBox {
  private AdviceBox() {}

  /** The change, the lines before and after, and the price. */
  static void write(Html html, Advice advice) {
    html.tag("p", advice.change, "class", "advice");
    if (!advice.before.isEmpty()) {
      html.open("div", "class", "change");
      code(html, "Before", advice.before);
      code(html, "After", advice.after);
      html.close();
    }
    if (!advice.price.isEmpty()) {
      html.tag("p", "The price: " + advice.price, "class", "advice");
    }
  }

  private static void code(Html html, String title, List<String> lines) {
    html.open("div").tag("span", title, "class", "aside");
    for (String line : lines) {
      html.tag("code", line);
    }
    html.close();
  }

  /** An option to paste. The script shows its button. */
  static void option(Html html, String label, String option) {
    html.open("div", "id", "offer", "class", "offer")
        .tag("p", label)
        .open("div", "class", "option");
    html.tag("code", option, "tabindex", "0")
        .tag(
            "button",
            "Copy",
            "type",
            "button",
            "class",
            "copy",
            "hidden",
            "",
            "aria-live",
            "polite");
    html.close().close();
  }

  /** A sketch of one cache line, with the words that threads write on it. */
  static void sharedLine(Html html, Hotspot hotspot) {
    List<String> words = new ArrayList<>(List.of(hotspot.name));
    words.addAll(HotspotWording.neighbours(hotspot));
    html.open(
        "div",
        "class",
        "line",
        "role",
        "img",
        "aria-label",
        "One cache line of 64 bytes holds " + String.join(" and ", words));
    for (int i = 0; i < words.size(); i++) {
      html.open("span").tag("b", "thread " + (i + 1)).text(" writes " + words.get(i)).close();
    }
    html.close().tag("p", "One cache line of 64 bytes; not to scale.", "class", "aside");
  }
}
