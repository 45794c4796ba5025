package dev.uncontend.analysis;

import static dev.uncontend.report.Examples.TWO_CORES;
import static dev.uncontend.report.Examples.calm;
import static dev.uncontend.report.Examples.hot;
import static dev.uncontend.report.Examples.report;
import static dev.uncontend.report.Examples.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.uncontend.model.Counts;
import dev.uncontend.model.Environment;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import dev.uncontend.model.Stack;
import dev.uncontend.model.Verdict;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReportMergerTest {
  static Report merge(List<Report> reports) {
    ReportMerger merger = new ReportMerger();
    reports.forEach(merger::add);
    return merger.merged();
  }

  @Test
  void aDuplicateCountsTwiceAndItsSitesAndStacksAreJoined() {
    Report one = report(hot("a.B.hits", 1));

    Report merged = merge(List.of(one, one));

    assertThat(merged.seconds).isEqualTo(4);
    Hotspot hits = merged.hotspots.get(0);
    assertThat(hits.sites).extracting(site -> site.counts.operations).containsExactly(380_000_000L);
    assertThat(hits.stacks).extracting(stack -> stack.lostNanos).containsExactly(4_000_000_000L);
    assertThat(hits.threadNames).containsExactly("worker-0", "worker-1");
  }

  @Test
  void theShareLostIsWeightedByCpuTime() {
    Report idle = run(new Environment("17", "amd64", 2, 0.1, 0, 0, 0));
    idle.lostShare = 0;

    assertThat(merge(List.of(report(), idle)).lostShare).isCloseTo(0.58 * 1.9 / 2, within(1e-9));
  }

  @Test
  void theVerdictThatCostMostInAllWins() {
    Hotspot readHeavy = hot("a.B.n", 0.5);
    readHeavy.verdict = Verdict.READ_HEAVY;
    Report light = report(hot("a.B.n", 0.3));

    Report merged = merge(List.of(report(calm("a.B.n", 9)), report(readHeavy), light, light));

    assertThat(merged.hotspots.get(0).verdict).isEqualTo(Verdict.STRIPE);
    assertThat(merged.hotspots.get(0).contended).isTrue();
  }

  @Test
  void aTotalThatOverflowsIsRefused() {
    Hotspot huge = hot("a.B.n", 1);
    huge.counts = new Counts(Long.MAX_VALUE, 0, 0, 0);

    assertThatThrownBy(() -> merge(List.of(report(huge), report(huge))))
        .isInstanceOf(ArithmeticException.class);
  }

  @Test
  void machinesDifferByCoresArchitectureOrJavaReleaseButNotByPatch() {
    Environment patched = new Environment("17.0.2+8", "x86_64", 2, 0.3, 0, 0, 0);
    Environment large = new Environment("21-ea", "aarch64", 16, 9, 0, 0, 0);

    assertThat(Machines.differences(List.of(TWO_CORES, patched))).isEmpty();
    assertThat(Machines.differences(List.of(large, TWO_CORES)))
        .containsExactly("cores 2, 16", "architecture aarch64, amd64", "Java 17, 21");
  }

  @Test
  void aCalmFieldKeepsFewOfAFleetsStacksAndAllOfItsLoss() {
    ReportMerger merger = new ReportMerger();
    for (int process = 0; process < 200; process++) {
      Hotspot calm = calm("shop.Stats.own", 0.001);
      calm.stacks = List.of(new Stack(List.of("Main.run" + process), calm.lostNanos));
      merger.add(report(calm));
    }

    Hotspot merged = merger.merged().hotspots.get(0);

    assertThat(merged.stacks).hasSize(32);
    assertThat(merged.lostNanos).isEqualTo(200 * 2_000_000L);
  }
}
