package dev.uncontend.report.common;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TemplateTest {
  @Test
  void anArgumentMayBeUsedSeveralTimesOrNotAtAll() {
    assertThat(Template.fill("{2}, {0}{0}.", "a", "b", 3)).isEqualTo("3, aa.");
  }

  @Test
  void otherBracesAndThoseInAnArgumentStayAsTheyAre() {
    assertThat(Template.fill("try { {0}; } {x} {", "{1}", "b")).isEqualTo("try { {1}; } {x} {");
  }
}
