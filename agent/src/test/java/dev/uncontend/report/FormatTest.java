package dev.uncontend.report;

import static dev.uncontend.report.Examples.calm;
import static dev.uncontend.report.Examples.hot;
import static dev.uncontend.report.Examples.report;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.uncontend.model.Counts;
import dev.uncontend.model.Difference;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Site;
import dev.uncontend.model.Use;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormatTest {
  @ParameterizedTest
  @CsvSource({"a.txt,TEXT", "A.JSON,JSON", "a.json.Html,HTML", "x/a.collapsed,COLLAPSED"})
  void theExtensionChoosesTheFormatInEitherCase(String file, Format format) {
    assertThat(Format.ofFile(file)).isEqualTo(format);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "json", "a.xml", "a.json/b"})
  void anyOtherNameIsRefusedWithTheChoices(String file) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Format.ofFile(file))
        .withMessageContainingAll("'" + file + "'", ".txt, .json, .html, .prom or .collapsed");
  }

  @Test
  void jsonKeepsSitesThatReadApartFromThoseThatWrite() {
    Hotspot hotspot = hot("shop.Stats.hits", 1);
    hotspot.sites = List.of(new Site(Examples.HIT, Use.READ, Counts.NONE));

    assertThat(Examples.json(report(hotspot)))
        .containsSubsequence("\"sites\": [],", "\"readSites\": [", "\"use\": \"read\"");
  }

  @Test
  void collapsedStacksRefuseAResultWithoutStacks() {
    Difference difference = new Difference(report(), report());

    assertThatExceptionOfType(UnsupportedOperationException.class)
        .isThrownBy(() -> Format.COLLAPSED.render(difference));
  }

  @Test
  void collapsedStacksEndInTheFieldAndAddUpToTheTimeLost() {
    Hotspot partlyTraced = hot("shop.Stats.a;b", 1);
    partlyTraced.lostNanos += 500;

    assertThat(Format.COLLAPSED.render(report(partlyTraced, calm("shop.Stats.idle", 0)), 1))
        .isEqualTo(
            """
            java.lang.Thread.run;shop.Stats.hit;shop.Stats.a_b 2000000000
            shop.Stats.a_b 500
            """);
  }
}
