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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The replacement follows from a field's uses, and the rest of the advice from whose code it is.
 */
class PlanTest {
  private static final Location DRAIN = new Location("shop.Stats", "drain", "Stats.java", 50, "");

  private static Hotspot.Builder counter(
      String type, String otherOperation, boolean resultUsed, boolean complete) {
    FieldUses.Builder uses = new FieldUses.Builder();
    uses.hot.add(new FieldUse(Examples.HIT, "incrementAndGet", "hits", false));
    uses.others.add(new FieldUse(DRAIN, otherOperation, "hits", resultUsed));
    uses.complete = complete;
    Hotspot.Builder hotspot = Examples.hot("shop.Stats.hits", 1);
    hotspot.type = type;
    hotspot.role = Role.COUNTER;
    hotspot.uses = uses.build();
    return hotspot;
  }

  private static Advice adviceFor(Hotspot.Builder hotspot) {
    return Remedy.of(hotspot.build(), Examples.report(hotspot));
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
        "AtomicLong | decrementAndGet | false | hits.decrement()",
        "AtomicLong | updateAndGet | false | a loop around hits.get() and hits.compareAndSet(x, y)",
        "AtomicLong | incrementAndGet | true | result = hits.addAndGet(1)",
        "AtomicLong | escapes | false | hits.increment()"
      })
  void aUseThatNeedsAnExactValueDecidesForExactCounter(
      String type, String operation, boolean used, String line) {
    Advice advice = adviceFor(counter(type, operation, used, true));

    assertThat(advice.change).contains("with an ExactCounter", "at " + DRAIN);
    assertThat(advice.after)
        .startsWith("ExactCounter hits = new ExactCounter()")
        .contains(line)
        .hasSameSizeAs(advice.before);
  }

  @Test
  void aStartValueIsKept() {
    assertThat(adviceFor(counter("AtomicLong", FieldUse.STARTS, false, true)).after)
        .startsWith("LongAdder hits = new LongAdder(), and then add(start)");
    assertThat(adviceFor(counter("AtomicLong", FieldUse.STARTS, false, false)).after)
        .startsWith("ExactCounter hits = new ExactCounter(start)");
  }

  @Test
  void addsAndReadsAloneGetALongAdderOnlyIfTheSearchWasWhole() {
    assertThat(adviceFor(counter("AtomicInteger", "get", true, true)).after)
        .containsExactly(
            "LongAdder hits = new LongAdder()", "hits.increment()", "(int) hits.sum()");
    assertThat(adviceFor(counter("AtomicInteger", "get", true, false)).change)
        .contains("with an ExactCounter");
  }

  @ParameterizedTest
  @CsvSource({"shop.Main, false", "com.acme.Main, true", "Main, true"})
  void aFieldOutsideTheProjectOfTheMainClassLeadsWithWhatItsUserCanDo(
      String mainClass, boolean foreign) {
    Hotspot.Builder hotspot = Examples.hot("shop.Stats.next", 1);
    hotspot.automatic = false;
    hotspot.role = Role.SEQUENCE;
    Report.Builder report = Examples.run(Examples.TWO_CORES, hotspot);
    report.mainClass = mainClass;

    assertThat(
            Remedy.of(hotspot.build(), report.build()).change.startsWith("It is in stats-1.4.jar."))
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
