package dev.uncontend.report;

import static dev.uncontend.report.Examples.TWO_CORES;
import static dev.uncontend.report.Examples.calm;
import static dev.uncontend.report.Examples.hot;
import static dev.uncontend.report.Examples.report;
import static dev.uncontend.report.Examples.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.model.Access;
import dev.uncontend.model.Counts;
import dev.uncontend.model.Element;
import dev.uncontend.model.Environment;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Obstacle;
import dev.uncontend.model.Report;
import dev.uncontend.model.Role;
import dev.uncontend.model.Verdict;
import java.util.List;
import org.junit.jupiter.api.Test;

class TextReportTest {
  private static String text(Report report) {
    return Format.TEXT.render(report, 5);
  }

  @Test
  void theFirstScreenGivesTheCostThenTheFieldsAndTheLastLineTheOption() {
    Hotspot max = hot("shop.Stats.max", 0.1);
    max.verdict = Verdict.CAS_LOOP;
    max.role = Role.MAXIMUM;
    max.automatic = false;
    max.counts = new Counts(24_000_000, 24_000_000, 7_000_000, 6_720_000);
    max.handoffs = 9_840_000;

    assertThat(text(report(hot("shop.Stats.hits", 1.1), max, calm("shop.Stats.own", 0))))
        .startsWith(
"""
uncontend: contended atomics cost about 58% of this process's CPU (2.0 s, 2 cores, estimated)

#  field            ops/s  handoffs  retries/op  cores lost  what to do
1  shop.Stats.hits    95M       36%           -         1.1  stripe it
     at shop.Stats.hit(Stats.java:42) in stats-1.4.jar
2  shop.Stats.max     12M       41%        0.28        0.10  maximum: read before writing
""")
        .contains("4,100 samples", "1.9 of 2 cores", "false sharing", "save about 2.2 s of CPU")
        .doesNotContain("shop.Stats.own")
        .matches("\\p{ASCII}*")
        .endsWith("change:  -javaagent:uncontend.jar=stripe=shop.Stats.hits,sample=off\n");
  }

  @Test
  void rowsBeyondTheTopAreCountedAndStillOffered() {
    String text = Format.TEXT.render(report(hot("a.A.x", 1), hot("a.A.y", 1), hot("a.A.z", 1)), 1);

    assertThat(text)
        .contains("... and 2 more fields, 2.0 cores lost (2 contended: raise top")
        .doesNotContain("2  a.A.y")
        .endsWith("stripe=a.A.x:a.A.y:a.A.z,sample=off\n");
  }

  @Test
  void nothingContendedTakesFourLinesAndSaysWhatToTryNext() {
    Environment container = new Environment("21", "aarch64", 8, 1.4, 1.5, 0.3, 0);

    Report report = run(container, calm("shop.Stats.own", 0));
    report.lostShare = 0;

    assertThat(text(report).lines())
        .hasSize(4)
        .anyMatch(line -> line.startsWith("Not seen: VarHandle, Unsafe, locks, false sharing"))
        .anyMatch(line -> line.endsWith("Next: add volatiles=* to the options."))
        .startsWith(
            "uncontend: no contended atomics (4,100 samples in 2.0 s)",
            "The process used 1.4 of 8 cores, under a container quota of 1.5 that throttled it for"
                + " 300 ms.");
  }

  @Test
  void aRowShowsItsCallerItsIndexesAndSaturation() {
    Hotspot hotspot = hot("shop.Stats.buckets", 1);
    hotspot.caller = Examples.HIT;
    hotspot.elements = List.of(new Element(3, 95_000_000), new Element(0, 19_000_000));
    hotspot.saturated = true;

    assertThat(text(report(hotspot)))
        .contains("called from shop.Stats.hit(", "[3] 50%, [0] 10%", "more cores will not help");
  }

  @Test
  void anOptionThatAShellWouldChangeIsQuoted() {
    assertThat(text(report(hot("a.Outer$Inner.n", 1), hot("a.It's,odd.n", 1), hot("a.B.run:7", 1))))
        .endsWith(
            "'-javaagent:uncontend.jar=stripe=a.Outer$Inner.n:a.It'\\''s*odd.n:a.B.run:7,sample=off'\n");
  }

  @Test
  void theOptionWarnsOfUpdaterFieldsAndLeavesOutWhatCannotBeStriped() {
    Hotspot updater = hot("a.Bank.money", 1);
    updater.type = "AtomicIntegerFieldUpdater";
    updater.access = Access.UPDATER;
    Hotspot array = hot("a.B.cells", 1);
    array.automatic = false;

    assertThat(text(report(hot("a.B.hits", 1), updater, array)))
        .containsSubsequence("JNI", "stale", "VarHandle")
        .endsWith("=stripe=a.B.hits:a.Bank.money,updaters=a.Bank.money,sample=off\n");
  }

  @Test
  void aStripingRunShowsWhatWasStripedAndWhatWasLeftAlone() {
    Hotspot striped = calm("shop.Stats.hits", 0);
    striped.striping = Examples.STRIPED;
    Hotspot left = hot("shop.Ids.next", 1);
    left.obstacle = Obstacle.saved("its result is used at Ids.java:9");
    Report report = run(TWO_CORES, left, striped);
    report.stripeRequested = true;
    report.notes = List.of("stripe=x.* matched nothing");

    assertThat(text(report))
        .contains(
            "199M adds redirected on 1 instance",
            "40 settles, the longest 12 us; drops: 2 (idle)",
            "left alone: its result is used at Ids.java:9",
            "Note: stripe=x.* matched nothing")
        .doesNotContain("-javaagent");
  }

  @Test
  void aStripedFieldIsShownWhenNothingIsContendedAnyMore() {
    Hotspot striped = calm("shop.Stats.hits", 0);
    striped.striping = Examples.STRIPED;

    Report report = run(TWO_CORES, striped);
    report.lostShare = 0;

    assertThat(text(report))
        .containsSubsequence("no contended atomics", "shop.Stats.hits", "199M adds redirected");
  }

  @Test
  void aControlCharacterInANameIsSpelledOut() {
    assertThat(text(report(hot("a.Zähler\u001b[2J.n", 1)))).contains("a.Zähler\\u001b[2J.n  ");
  }
}
