package dev.uncontend.analysis;

import static dev.uncontend.analysis.ReportMergerTest.merge;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import dev.uncontend.report.Examples;
import dev.uncontend.report.RandomReports;
import dev.uncontend.report.read.ReportReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class MergePropertiesTest {
  private static final List<ToLongFunction<Hotspot>> COUNTS =
      List.of(
          hotspot -> hotspot.counts.operations,
          hotspot -> hotspot.counts.casAttempts,
          hotspot -> hotspot.counts.casFailures,
          hotspot -> hotspot.counts.retries,
          hotspot -> hotspot.reads,
          hotspot -> hotspot.handoffs,
          hotspot -> hotspot.threads,
          hotspot -> hotspot.instances,
          hotspot -> hotspot.samples,
          hotspot -> hotspot.lostNanos,
          hotspot -> hotspot.predictedSavedNanos,
          hotspot -> hotspot.striping == null ? 0 : hotspot.striping.operations,
          hotspot -> hotspot.sites.stream().mapToLong(site -> site.counts.retries).sum(),
          hotspot -> hotspot.stacks.stream().mapToLong(stack -> stack.lostNanos).sum(),
          hotspot -> hotspot.timeline.stream().mapToLong(moment -> moment.operations).sum(),
          hotspot -> hotspot.elements.stream().mapToLong(element -> element.operations).sum());

  @Provide
  Arbitrary<List<Report>> fleets() {
    return RandomReports.any().list().ofMinSize(3).ofMaxSize(8);
  }

  @Property(seed = "6", tries = 200)
  void everyCountAddsUpByName(@ForAll("fleets") List<Report> fleet) {
    Report merged = merge(fleet);

    assertSameTotals(List.of(merged), fleet);
    assertThat(merged.hotspots)
        .isSortedAccordingTo(Comparator.comparingLong(hotspot -> -hotspot.lostNanos))
        .allMatch(hotspot -> hotspot.contended == !hotspot.verdict.key.equals("not-contended"))
        .extracting(hotspot -> hotspot.name)
        .doesNotHaveDuplicates();
  }

  @Property(seed = "7", tries = 200)
  void mergingBackwardsOrThroughASavedFileGivesTheSame(@ForAll("fleets") List<Report> fleet)
      throws Exception {
    List<Report> stages = new ArrayList<>(fleet.subList(2, fleet.size()));
    stages.add(ReportReader.parse(Examples.json(merge(fleet.subList(0, 2)))));
    Collections.reverse(stages);

    assertSameTotals(List.of(merge(stages)), fleet);
    assertThat(merge(stages).lostShare).isCloseTo(merge(fleet).lostShare, withinPercentage(1e-6));
  }

  private static void assertSameTotals(List<Report> actual, List<Report> expected) {
    assertThat(seconds(actual)).isCloseTo(seconds(expected), withinPercentage(1e-6));
    for (ToLongFunction<Hotspot> count : COUNTS) {
      assertThat(totals(actual, count)).isEqualTo(totals(expected, count));
    }
  }

  private static double seconds(List<Report> reports) {
    return reports.stream().mapToDouble(report -> report.seconds).sum();
  }

  private static Map<String, Long> totals(List<Report> reports, ToLongFunction<Hotspot> count) {
    return reports.stream()
        .flatMap(report -> report.hotspots.stream())
        .collect(Collectors.groupingBy(hotspot -> hotspot.name, Collectors.summingLong(count)));
  }
}
