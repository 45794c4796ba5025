package dev.uncontend.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.model.Access;
import dev.uncontend.model.FieldUse;
import dev.uncontend.model.FieldUses;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Obstacle;
import dev.uncontend.model.Role;
import dev.uncontend.model.Verdict;
import dev.uncontend.report.advice.Advice;
import dev.uncontend.report.advice.Remedy;
import dev.uncontend.report.read.ReportReader;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The lines of before and after fit the field's declaration and its hot call, or are left out. */
class AdviceLinesTest {
  private static Hotspot field(String type, Role role, FieldUse hot) {
    FieldUses uses = new FieldUses();
    uses.hot.add(hot);
    uses.others.add(new FieldUse(Examples.HIT, FieldUse.ESCAPES, "word", false));
    Hotspot hotspot = Examples.hot("shop.Stats.word", 1);
    hotspot.type = type;
    hotspot.role = role;
    hotspot.automatic = false;
    hotspot.uses = uses;
    return hotspot;
  }

  private static FieldUse increment(String receiver) {
    return new FieldUse(Examples.HIT, "incrementAndGet", receiver, false);
  }

  private static Advice adviceFor(Hotspot hotspot) {
    return Remedy.inTheSource(hotspot);
  }

  @ParameterizedTest
  @ValueSource(strings = {"word.get(key)", "word[i]"})
  void aContainerOfCountersIsNotDeclaredAsOneCounter(String element) {
    Advice advice = adviceFor(field("AtomicLong", Role.COUNTER, increment(element)));

    assertThat(advice.explanation()).contains("each AtomicLong that it holds");
    assertThat(advice.before).containsExactly("new AtomicLong()", element + ".incrementAndGet()");
    assertThat(advice.after).containsExactly("new LongAdder()", element + ".increment()");
  }

  @Test
  void anArrayOfAtomicArraysHasTwoIndexes() {
    assertThat(adviceFor(field("AtomicLongArray", Role.COUNTER, increment("word[i]"))).after)
        .endsWith("word[i][j].increment()");
  }

  @ParameterizedTest
  @CsvSource({"AtomicLong, word[i]", "AtomicLongArray, word"})
  void anArrayThatSharesALineGetsNoLinesForASingleAtomic(String type, String receiver) {
    Hotspot hotspot = field(type, Role.COUNTER, increment(receiver));
    hotspot.sharesLineWith = List.of("shop.Stats.other");
    Advice advice = Remedy.of(hotspot, Examples.report(hotspot));

    assertThat(advice.explanation()).contains("middle element");
    assertThat(advice.after).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void noLineNamesAFieldWhoseCallsCannotBeSpelled(Role role) {
    Hotspot unsearched = field("AtomicLong", role, increment("word"));
    unsearched.uses = null;
    Hotspot handle =
        field("VarHandle", role, new FieldUse(Examples.HIT, "getAndAdd", "WORD", false));
    handle.access = Access.VARHANDLE;

    for (Hotspot hotspot : List.of(unsearched, handle)) {
      Advice advice = adviceFor(hotspot);
      assertThat(advice.before + " " + advice.after).doesNotContainIgnoringCase("word");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "AtomicIntegerArray | compareAndSet | false | 0, 1 | if (word.get(i) == 0) { word.compareAndSet(i, 0, 1); }",
        "AtomicBoolean | compareAndSet | true | false, true | (word.get() == false && word.compareAndSet(false, true))",
        "AtomicReference | getAndSet | true | null | old = null; if (word.get() != null) { old = word.getAndSet(null); }",
        "AtomicLong | lazySet | false | '' | if (word.get() != x) { word.lazySet(x); }"
      })
  void aWriteThatChangesNothingIsToldToReadFirstAlsoOnceSaved(
      String type, String operation, boolean resultUsed, String constants, String after)
      throws Exception {
    for (Role role : List.of(Role.STAMP, Role.UNKNOWN)) {
      Hotspot hotspot =
          field(type, role, new FieldUse(Examples.HIT, operation, "word", resultUsed, constants));
      hotspot.verdict = operation.startsWith("compare") ? Verdict.CAS_LOOP : Verdict.SHARED_WRITE;
      hotspot.obstacle = new Obstacle(Obstacle.Kind.UNCHANGED_WRITES, Examples.HIT);
      Advice advice =
          Remedy.inTheSource(
              ReportReader.parse(Examples.json(Examples.report(hotspot))).hotspots.get(0));

      assertThat(advice.explanation()).contains("Read it first").doesNotContain("changing values");
      assertThat(String.join(" ", advice.after)).isEqualToNormalizingWhitespace(after);
    }
  }
}
