package dev.uncontend.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.model.FieldUse;
import dev.uncontend.model.FieldUses;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Location;
import dev.uncontend.model.Report;
import dev.uncontend.model.Role;
import dev.uncontend.report.advice.Advice;
import dev.uncontend.report.advice.Remedy;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The replacement follows from a field's uses, and the rest of the advice from whose code it is.
 */
class PlanTest {
  private static final Location DRAIN = new Location("shop.Stats", "drain", "Stats.java", 50, "");

  private static Hotspot counter(
      String type, String otherOperation, boolean resultUsed, boolean complete) {
    return counter(type, complete, new FieldUse(DRAIN, otherOperation, "hits", resultUsed));
  }

  private static Hotspot with(FieldUse... others) {
    return counter("AtomicLong", true, others);
  }

  private static Hotspot counter(String type, boolean complete, FieldUse... others) {
    FieldUses uses = new FieldUses();
    uses.hot.add(new FieldUse(Examples.HIT, "incrementAndGet", "hits", false));
    uses.others.addAll(List.of(others));
    uses.complete = complete;
    Hotspot hotspot = Examples.hot("shop.Stats.hits", 1);
    hotspot.type = type;
    hotspot.role = Role.COUNTER;
    hotspot.uses = uses;
    return hotspot;
  }

  private static Advice adviceFor(Hotspot hotspot) {
    return Remedy.of(hotspot, Examples.report(hotspot));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "AtomicLong | getAndSet | true | hits.increment()",
        "AtomicInteger | getAndSet | true | (int) hits.getAndSet(x)",
        "AtomicLong | lazySet | false | hits.set(x)",
        "AtomicLong | weakCompareAndSetPlain | true | hits.compareAndSet(x, y)",
        "AtomicLong | getAndAdd | true | (hits.addAndGet(x) - x)",
        "AtomicLong | getAndDecrement | true | (hits.addAndGet(-1) + 1)",
        "AtomicLong | updateAndGet | false | a loop around hits.get() and hits.compareAndSet(x, y)",
        "AtomicLong | incrementAndGet | true | result = hits.addAndGet(1)"
      })
  void aUseThatNeedsAnExactValueDecidesForExactCounter(
      String type, String operation, boolean used, String line) {
    Advice advice = adviceFor(counter(type, operation, used, true));

    assertThat(advice.explanation()).contains("with an ExactCounter", "at " + DRAIN);
    assertThat(advice.after)
        .startsWith("ExactCounter hits = new ExactCounter()")
        .contains(line)
        .hasSameSizeAs(advice.before);
  }

  @Test
  void aStartValueIsKept() {
    assertThat(adviceFor(counter("AtomicLong", FieldUse.STARTS, false, true)).after)
        .startsWith("LongAdder hits = new LongAdder(), and then add(start)");
    Hotspot swapped =
        with(
            new FieldUse(DRAIN, FieldUse.STARTS, "hits", false),
            new FieldUse(DRAIN, "getAndSet", "hits", true));
    assertThat(adviceFor(swapped).after).startsWith("ExactCounter hits = new ExactCounter(start)");
  }

  @Test
  void addsAndReadsAloneGetALongAdderWithAConditionIfSomeUsesAreUnknown() {
    assertThat(adviceFor(counter("AtomicInteger", "get", true, true)).after)
        .containsExactly(
            "LongAdder hits = new LongAdder()", "hits.increment()", "(int) hits.sum()");
    assertThat(adviceFor(counter("AtomicInteger", "get", true, false)).explanation())
        .contains("with a LongAdder", "Not all its uses are known", "only if");
    assertThat(adviceFor(counter("AtomicLong", FieldUse.ESCAPES, false, true)).explanation())
        .contains("with a LongAdder", "escapes at " + DRAIN, "only if");
  }

  @Test
  void aResetToZeroGetsALongAdderAndASwapForZeroDoesNot() {
    Advice advice = adviceFor(with(new FieldUse(DRAIN, "set", "hits", false, "0")));

    assertThat(advice.text())
        .contains(
            "with a LongAdder",
            "reset() is not atomic",
            "ExactCounter from uncontend-adders would add");
    assertThat(advice.before).endsWith("hits.set(0)");
    assertThat(advice.after).endsWith("hits.reset()");
    assertThat(adviceFor(with(new FieldUse(DRAIN, "getAndSet", "hits", true, "0"))).explanation())
        .contains("with an ExactCounter");
  }

  @Test
  void aFirstValueThatAConstructorSetsGetsALongAdder() {
    Location constructor = new Location("shop.Stats", "<init>", "Stats.java", 9, "");

    assertThat(adviceFor(with(new FieldUse(constructor, "set", "hits", false))).after)
        .endsWith("hits.reset(); hits.add(x)");
  }

  @ParameterizedTest
  @CsvSource({"toString, with a LongAdder", "get, with an ExactCounter"})
  void aGaugeNeedsExactnessUnlessItIsOnlyPrinted(String read, String change) {
    Hotspot gauge =
        with(
            new FieldUse(DRAIN, "decrementAndGet", "hits", false),
            new FieldUse(DRAIN, read, "hits", true));

    assertThat(adviceFor(gauge).explanation()).contains(change);
    assertThat(adviceFor(gauge).after).contains("hits.decrement()");
  }

  @Test
  void eachRowReadsItsChangeThenItsReasonThenItsPrice() {
    Hotspot escaping = with(new FieldUse(DRAIN, FieldUse.ESCAPES, "hits", false));
    Hotspot sequence = Examples.hot("shop.Stats.next", 0.7);
    sequence.automatic = false;
    sequence.role = Role.SEQUENCE;
    Hotspot plain = with();
    plain.lostNanos /= 2;

    String text = Format.TEXT.render(Examples.report(escaping, sequence, plain), 5);

    assertThat(text.replaceAll("\\s+", " "))
        .containsOnlyOnce("Replace the AtomicLong")
        .containsSubsequence(
            "#1, #3: The hot adds'",
            "Replace the AtomicLong",
            "#1: It escapes at",
            "The price: sum()",
            "- AtomicLong hits",
            "#3: None of the code",
            "The price: sum()",
            "- AtomicLong hits",
            "#2: Each caller keeps",
            "The price: the IDs");
    assertThat(adviceFor(escaping).text()).containsSubsequence("It escapes at", "The price");
  }

  @Test
  void theTextGivesWhatRowsHaveInCommonOnce() {
    Hotspot[] rows = new Hotspot[3];
    for (int row = 0; row < rows.length; row++) {
      FieldUses uses = new FieldUses();
      uses.complete = true;
      uses.hot.add(new FieldUse(Examples.HIT, "incrementAndGet", "n" + row, false));
      uses.others.add(new FieldUse(DRAIN, row == 2 ? "getAndSet" : "get", "n" + row, true));
      rows[row] = Examples.hot("shop.Stats.n" + row, 0.5 - 0.1 * row);
      rows[row].role = Role.COUNTER;
      rows[row].uses = uses;
    }
    Report report = Examples.run(Examples.TWO_CORES, rows);
    report.mainClass = "com.acme.Main";

    assertThat(Format.TEXT.render(report, 5).replaceAll("\\s+", " "))
        .containsOnlyOnce("report it upstream")
        .containsOnlyOnce("the stripe option can repair it")
        .containsOnlyOnce("no atomic snapshot")
        .containsSubsequence(
            "#1, #2, #3: The hot adds'",
            "#1, #2: Replace the AtomicLong with a LongAdder.",
            "#1: - AtomicLong n0",
            "#2: - AtomicLong n1",
            "#3: Replace the AtomicLong with an ExactCounter",
            "getAndSet at " + DRAIN,
            "- AtomicLong n2");
  }

  @ParameterizedTest
  @CsvSource({"shop.Main, false", "com.acme.Main, true", "Main, true"})
  void aFieldOutsideTheProjectOfTheMainClassLeadsWithWhatItsUserCanDo(
      String mainClass, boolean foreign) {
    Hotspot hotspot = Examples.hot("shop.Stats.next", 1);
    hotspot.automatic = false;
    hotspot.role = Role.SEQUENCE;
    Report report = Examples.run(Examples.TWO_CORES, hotspot);
    report.mainClass = mainClass;

    assertThat(Remedy.of(hotspot, report).explanation().startsWith("It is in stats-1.4.jar."))
        .isEqualTo(foreign);
  }

  @Test
  void aFindingUnderOnePercentGetsOneLineAndNoOption() {
    Report report = Examples.report(Examples.hot("shop.Stats.hits", 0.015));

    assertThat(Format.TEXT.render(report, 5))
        .containsOnlyOnce("shop.Stats.hits")
        .doesNotContain("What to do", "-javaagent");
    assertThat(Format.HTML.render(report, 5))
        .contains("shop.Stats.hits")
        .doesNotContain("-javaagent", "ExactCounter");
  }

  @Test
  void oneFindingFitsAScreen() {
    String text =
        Format.TEXT.render(Examples.report(counter("AtomicLong", "getAndSet", true, true)), 5);

    assertThat(text.lines().count()).as(text).isLessThanOrEqualTo(30);
  }
}
