package dev.uncontend.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import java.util.Comparator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/** Reads rendered reports as a user does, and holds that their parts agree. */
class ConsistencyPropertiesTest {
  private static final String FIGURE = "(<?[0-9.]+)";

  @Provide
  Arbitrary<Report> reports() {
    return RandomReports.plausible();
  }

  @Property(seed = "1", tries = 500)
  void theLinesOfTheTextAddUpToItsHeadline(
      @ForAll("reports") Report report, @ForAll @IntRange(min = 1, max = 5) int top) {
    String text = Format.TEXT.render(report, top);
    String headline = text.lines().findFirst().orElseThrow();
    String body = text.substring(headline.length());
    if (!headline.contains(" cost ")) {
      assertThat(report.lostShare).isLessThan(0.01);
      return;
    }
    String row = "(?m)^[0-9]  a\\.B\\.field[0-9] +\\S+ +\\S+ +\\S+ +";

    assertAddsUp(
        figures(body, row + FIGURE + "|" + FIGURE + " cores lost"),
        report.lostShare * report.environment.coresUsed);
    assertAddsUp(
        figures(body, row + "\\S+ +" + FIGURE + "|" + FIGURE + " threads waiting"),
        waiting(headline));
  }

  @Property(seed = "2", tries = 300)
  void theRowsOfThePageAddUpToItsHeadline(@ForAll("reports") Report report) {
    String page = Format.HTML.render(report, 5);
    String headline = between(page, "<h1>", "</h1>");

    assertAddsUp(
        figures(page, "data-label=\"cores lost\"[^>]*data-value=\"([^\"]+)"),
        report.lostShare * report.environment.coresUsed);
    if (headline.contains(" cost ")) {
      assertAddsUp(
          figures(page, "data-label=\"waiting\"[^>]*data-value=\"([^\"]+)"), waiting(headline));
    }
  }

  @Property(seed = "3", tries = 500)
  void theCostliestFieldIsShownUnlessItCostsNextToNothing(
      @ForAll("reports") Report report, @ForAll @IntRange(min = 1, max = 5) int top) {
    report.hotspots.stream()
        .max(Comparator.comparingDouble(Hotspot::costNanos))
        .filter(field -> cost(field, report) >= 0.01 || report.lostShare >= 0.01)
        .ifPresent(
            field -> {
              assertThat(Format.TEXT.render(report, top))
                  .containsPattern("(?m)^([0-9]  |[a-z :]+: )" + field.name);
              assertThat(Format.HTML.render(report, top))
                  .contains("href=\"#field-1\">" + field.name);
            });
  }

  @Property(seed = "4", tries = 500)
  void noTwoSentencesAboutAFieldContradictEachOther(@ForAll("reports") Report report) {
    String text = Format.TEXT.render(report, 9);
    String page = Format.HTML.render(report, 9);
    for (Hotspot field : report.hotspots) {
      String inText =
          text.lines().filter(line -> line.contains(field.name)).collect(Collectors.joining("\n"));
      String onPage = between(page, "<b>" + field.name + "</b>", "</details>");
      if (field.wasRepaired()) {
        assertThat(inText + onPage).doesNotContain("left alone", "stripe it", "too small");
        assertThat(text.replace('\n', ' ') + page).doesNotContain("fix " + field.name, "first row");
      } else {
        assertThat(inText + onPage).doesNotContain("repaired");
      }
      if (field.contended || cost(field, report) >= 0.01) {
        assertThat(inText + onPage)
            .doesNotContain("do not fight", "not contended", "not-contended");
        assertThat(text + page).doesNotContainIgnoringCase("no contended");
      }
      if (onPage.contains("do not fight")) {
        assertThat(inText + onPage).doesNotContain("saturated", "not judged", "badge hot");
      }
    }
  }

  @Property(seed = "5", tries = 500)
  void aReportWithNothingWorthFixingAsksForNoFix(@ForAll("reports") Report report) {
    for (Format format : List.of(Format.TEXT, Format.HTML)) {
      String shown = format.render(report, 9).replace('\n', ' ');
      if (shown.contains("is worth fixing")) {
        assertThat(shown).doesNotContain("Next: fix", "id=\"top\"", "-javaagent", "badge hot");
      }
    }
  }

  private static double cost(Hotspot field, Report report) {
    return field.costNanos() / 1e9 / report.seconds;
  }

  private static double waiting(String headline) {
    return figures(headline.replace("&lt;", "<"), "kept " + FIGURE).stream()
        .mapToDouble(each -> each)
        .sum();
  }

  /** Each figure, and the total, may have been rounded to its last digit. */
  private static void assertAddsUp(List<Double> figures, double total) {
    double rounding = total < 0.995 ? 0.005 * (figures.size() + 1) : 0.1 + 0.005 * figures.size();
    assertThat(figures.stream().mapToDouble(each -> each).sum()).isCloseTo(total, within(rounding));
  }

  private static List<Double> figures(String text, String pattern) {
    return Pattern.compile(pattern)
        .matcher(text)
        .results()
        .map(ConsistencyPropertiesTest::figure)
        .toList();
  }

  private static double figure(MatchResult match) {
    String figure = match.group(1) != null ? match.group(1) : match.group(2);
    return figure.startsWith("<") ? 0 : Double.parseDouble(figure);
  }

  private static String between(String text, String start, String end) {
    int from = text.indexOf(start);
    return text.substring(from, text.indexOf(end, from));
  }
}
