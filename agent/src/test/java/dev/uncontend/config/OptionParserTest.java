package dev.uncontend.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OptionParserTest {
  private static final List<String> ITEMS =
      List.of(
          "out=a.json",
          "quiet",
          "top=7",
          "include=a.*",
          "exclude=b.*",
          "sample=9",
          "delay=1s",
          "duration=2m",
          "every=500ms",
          "jfr",
          "stripe=c.*",
          "updaters=d.*",
          "nostripe=e.*",
          "force");

  @Test
  void noOptionsGiveTheDocumentedDefaults() {
    Options options = OptionParser.parse("");

    assertThat(options.out).isEmpty();
    assertThat(options.top).isEqualTo(5);
    assertThat(options.reports("any.Name.at", "")).isTrue();
    assertThat(List.of(options.quiet, options.jfr, options.force, options.stripes()))
        .containsOnly(false);
    assertThat(List.of(options.delayNanos, options.durationNanos, options.everyNanos))
        .containsOnly(0L);
  }

  @Provide
  Arbitrary<List<String>> orders() {
    return Arbitraries.shuffle(ITEMS);
  }

  @Property(seed = "1", tries = 100)
  void everyOptionReachesItsFieldInAnyOrder(@ForAll("orders") List<String> items) {
    Options options = OptionParser.parse(String.join(", ", items));

    assertThat(options.out).containsExactly("a.json");
    assertThat(List.of(options.quiet, options.jfr, options.force)).containsOnly(true);
    assertThat(List.of(options.top, options.sample)).containsExactly(7, 9);
    assertThat(List.of(options.delayNanos, options.durationNanos, options.everyNanos))
        .containsExactly(1_000_000_000L, 120_000_000_000L, 500_000_000L);
    assertThat(
            List.of(
                options.include,
                options.exclude,
                options.stripe,
                options.updaters,
                options.nostripe))
        .hasToString("[a.*, b.*, c.*, d.*, e.*]");
  }

  @Test
  void filesAndPatternsAddUpAndOtherwiseTheLastValueWins() {
    Options options = OptionParser.parse("out=a=1.txt,out=b.txt,include=a,include=b,top=1,top=2");

    assertThat(options.out).containsExactly("a=1.txt", "b.txt");
    assertThat(options.include).hasToString("a:b");
    assertThat(options.top).isEqualTo(2);
  }

  @Test
  void stripeWithAnEmptyValueIsRefusedAndNotTakenForEverything() {
    assertThat(OptionParser.parse("stripe").stripe.matchesEverything()).isTrue();
    assertThatIllegalArgumentException().isThrownBy(() -> OptionParser.parse("stripe="));
  }

  @Property(seed = "2", tries = 300)
  void oneWrongLetterLeadsBackToTheOption(
      @ForAll Option option, @ForAll @IntRange(max = 20) int at) {
    StringBuilder typo = new StringBuilder(option.key);
    typo.setCharAt(at % typo.length(), 'z');

    assertThatIllegalArgumentException()
        .isThrownBy(() -> OptionParser.parse(typo.toString()))
        .withMessageContainingAll("'" + typo + "'", "did you mean '" + option.key + "'");
  }

  @Provide
  Arbitrary<String> texts() {
    Arbitrary<String> pieces =
        Arbitraries.oneOf(
            Arbitraries.of(ITEMS).map(item -> item + ","),
            Arbitraries.of(Option.class).map(option -> option.key + "="),
            Arbitraries.of(",", "=", ":", "*", " ", ".", "-", "0", "ms", "h", "99999999999"),
            Arbitraries.strings().ofMaxLength(3));
    return pieces.list().ofMaxSize(6).map(list -> String.join("", list));
  }

  @Property(seed = "3", tries = 3000)
  void anyTextIsUnderstoodOrRefusedByName(@ForAll("texts") String text) {
    OptionFuzzer.check(text);
  }

  @ParameterizedTest
  @CsvSource({
    "500ms, 500000000",
    "1.5m, 90000000000",
    ".5s, 500000000",
    "2h, 7200000000000",
    "0s, 0"
  })
  void aTimeIsANumberAndAUnit(String text, long nanos) {
    assertThat(Durations.parse(text)).isEqualTo(nanos);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "5", "s", ".s", "1.2.3s", "-1s", "1e3s", "1 s", "NaNs", "99999h"})
  void anythingElseIsNoTime(String text) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Durations.parse(text))
        .withMessageContaining("'" + text + "'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "stripe,nostripe=a.B.c: d.E.f",
        "stripe,nostripe='a.B.c:d.E.f'",
        "stripe, nostripe = \"a.B.c\" : 'd.E.f'",
        "\"stripe,nostripe=a.B.c :d.E.f\""
      })
  void spacesAndQuotesAroundPatternsAreNotPartOfThem(String text) {
    assertThat(OptionParser.parse(text).nostripe).hasToString("a.B.c:d.E.f");
  }

  @Test
  void aQuoteThatIsNotClosedIsRefused() {
    assertThatThrownBy(() -> OptionParser.parse("stripe,nostripe='a.B.c"))
        .hasMessageContainingAll("nostripe", "quote");
  }

  @Test
  void stripeTakesWordsForOnAndOff() {
    for (String off :
        List.of("stripe=off", "stripe=false", "stripe=OFF", "stripe=a.B.c,stripe=off")) {
      assertThat(OptionParser.parse(off).stripes()).as(off).isFalse();
    }
    for (String on : List.of("stripe=on", "stripe=true", "stripe=off,stripe=True")) {
      assertThat(OptionParser.parse(on).stripe).as(on).hasToString("*");
    }
    assertThat(OptionParser.parse("stripe=off,stripe=a.B.c").stripe).hasToString("a.B.c");
  }

  @Test
  void stripeOffAlsoSwitchesOffTheOptionsThatGoWithIt() {
    Options options = OptionParser.parse("stripe=off,force,updaters=*,nostripe=a.B.c");

    assertThat(options.force).isFalse();
    assertThat(List.of(options.stripe, options.updaters, options.nostripe))
        .allMatch(Patterns::isEmpty);
  }

  @Test
  void ownedIsRefusedWithWhatToDo() {
    assertThatThrownBy(() -> OptionParser.parse("stripe,owned=off"))
        .hasMessage("option 'owned' no longer exists; remove it");
  }

  @Test
  void sampleOffNeedsStripeAndExcludesVolatiles() {
    assertThat(OptionParser.parse("stripe=@approved,sample=off,trial").profiles).isFalse();
    assertThat(OptionParser.parse("sample=off,sample=auto").profiles).isTrue();
    assertThatThrownBy(() -> OptionParser.parse("sample=off"))
        .hasMessageStartingWith("sample=off works only together with 'stripe'");
    assertThatThrownBy(() -> OptionParser.parse("stripe,sample=off,stripe=off"))
        .hasMessageContaining("nothing to do; remove sample=off");
    assertThatThrownBy(() -> OptionParser.parse("stripe,sample=off,volatiles=a.*"))
        .hasMessageStartingWith("option 'volatiles' only profiles");
  }

  @Test
  void anAttachOnlyProfiles() {
    OptionParser.requireProfileOnly(OptionParser.parse("stripe=off,trial,top=3"));
    for (String text : List.of("stripe", "stripe=@approved", "volatiles=a.*")) {
      assertThatThrownBy(() -> OptionParser.requireProfileOnly(OptionParser.parse(text)))
          .hasMessageContainingAll("does not work after an attach", "-javaagent");
    }
  }
}
