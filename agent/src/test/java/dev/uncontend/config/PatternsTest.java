package dev.uncontend.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class PatternsTest {
  @Provide
  Arbitrary<String> patterns() {
    return Arbitraries.strings().withChars("ab.$**").ofMinLength(1).ofMaxLength(6);
  }

  @Provide
  Arbitrary<String> names() {
    return Arbitraries.strings().withChars("ab.$").ofMaxLength(6);
  }

  @Property(seed = "1", tries = 3000)
  void aStarMatchesAnyRunAndAllElseItself(
      @ForAll("patterns") String pattern, @ForAll("names") String name) {
    String regex =
        Stream.of(pattern.split("\\*", -1)).map(Pattern::quote).collect(Collectors.joining(".*"));

    assertThat(Patterns.parse(pattern).matches(name)).isEqualTo(name.matches(regex));
  }

  /** The rewriter leaves out the settle for a field whose name this rules out. */
  @Property(seed = "2", tries = 1000)
  void noEndingOfAMatchIsRuledOut(
      @ForAll("patterns") String pattern, @ForAll("names") String filling) {
    String name = pattern.replace("*", filling);

    for (int from = 0; from < name.length(); from++) {
      assertThat(Patterns.parse(pattern).mayMatchEnding(name.substring(from))).isTrue();
    }
  }

  @Property(seed = "3", tries = 1000)
  void aListMatchesWhatAnyOfItsPatternsDoes(
      @ForAll("patterns") String one,
      @ForAll("patterns") String other,
      @ForAll("names") String name) {
    assertThat(Patterns.parse(one + ":" + other).matches(name))
        .isEqualTo(Patterns.parse(one).matches(name) || Patterns.parse(other).matches(name));
  }

  @Test
  void anotherFieldIsRuledOut() {
    assertThat(Patterns.parse("com.*.Bank.money").mayMatchEnding(".size")).isFalse();
  }

  @Test
  void aLineNumberStaysWithItsSite() {
    Patterns patterns = Patterns.parse("a.B.run:42:a.C.*");

    assertThat(patterns.unmatched(List.of("a.B.run:42"))).containsExactly("a.C.*");
    assertThat(patterns.matches("a.B.run")).isFalse();
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void manyStarsDoNotMakeAMatchHang() {
    assertThat(Patterns.parse("*a".repeat(50) + "b").matches("a".repeat(5000))).isFalse();
  }
}
