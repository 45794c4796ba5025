package dev.uncontend.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.uncontend.model.Report;
import dev.uncontend.report.read.ReportReader;
import dev.uncontend.report.read.UnreadableReportException;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class FormatPropertiesTest {
  @Provide
  Arbitrary<Report> reports() {
    return RandomReports.any();
  }

  @Property(seed = "1", tries = 200)
  void jsonCarriesEveryFieldThroughAFile(@ForAll("reports") Report report) throws Exception {
    String saved = new String(Examples.json(report).getBytes(UTF_8), UTF_8);

    assertThat(ReportReader.parse(saved)).usingRecursiveComparison().isEqualTo(report);
  }

  @Property(seed = "2", tries = 500)
  void aReportCutOffAnywhereIsRefusedAsCutOff(
      @ForAll("reports") Report report, @ForAll @IntRange(max = 100_000) int cut) {
    String json = Examples.json(report).strip();

    assertThatThrownBy(() -> ReportReader.parse(json.substring(0, 1 + cut % (json.length() - 1))))
        .isInstanceOf(UnreadableReportException.class)
        .hasMessageContaining("cut off");
  }

  @Property(seed = "3", tries = 200)
  void noFormatLetsAControlCharacterThrough(@ForAll("reports") Report report) {
    for (Format format : Format.values()) {
      assertThat(format.render(report, 5)).doesNotContain("\u001b", "\u009b", "\u202e");
    }
  }

  @Property(seed = "4", tries = 200)
  void noNameEndsUpAsMarkup(@ForAll("reports") Report report) {
    assertThat(Format.HTML.render(report, 5)).containsOnlyOnce("</script>");
  }

  @Property(seed = "5", tries = 200)
  void eachCollapsedStackIsOneLineThatEndsInItsWeight(@ForAll("reports") Report report) {
    assertThat(Format.COLLAPSED.render(report, 5).lines())
        .allMatch(line -> line.matches(".* [1-9][0-9]*"));
  }
}
