package dev.uncontend.analysis;

import dev.uncontend.config.Patterns;
import dev.uncontend.model.Change;
import dev.uncontend.model.CheckResult;
import dev.uncontend.model.Difference;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Decides whether a report fails a build. Patterns meet unresolved names without their line. */
public final class Check {
  private static final double LEAST_PARALLEL_SECONDS = 0.01;

  private final Differ differ;
  private final Patterns allowed;
  private final Patterns required;
  private final Patterns requiredStriped;

  public Check(Differ differ, Patterns allowed, Patterns required, Patterns requiredStriped) {
    this.differ = differ;
    this.allowed = allowed;
    this.required = required;
    this.requiredStriped = requiredStriped;
  }

  /**
   * Without a baseline, every contended atomic and updater field is new.
   *
   * @param allKinds whether contention also counts that the baseline could not have seen
   */
  public CheckResult of(Report report, @Nullable Report baseline, boolean allKinds) {
    Report.Builder before = new Report.Builder(report.environment);
    if (baseline != null) {
      before.seconds = baseline.seconds;
      before.hotspots = baseline.hotspots;
      before.sees = baseline.sees;
    }
    before.sees = allKinds ? report.sees : before.sees;
    Difference difference = differ.between(before.build(), report);
    return new CheckResult(
        difference.changes.stream()
            .filter(
                change -> change.kind == Change.Kind.APPEARED || change.kind == Change.Kind.GREW)
            .filter(change -> !allowed.matches(change.name))
            .collect(Collectors.toList()),
        difference.unseenBefore.stream()
            .filter(name -> !allowed.matches(name))
            .collect(Collectors.toList()),
        required.unmatched(names(report, Check::wasWritten)),
        requiredStriped.unmatched(names(report, Hotspot::wasRepaired)),
        report.environment.cores < 2 || report.parallelSeconds < LEAST_PARALLEL_SECONDS);
  }

  private static boolean wasWritten(Hotspot hotspot) {
    return hotspot.counts.operations > 0 || hotspot.wasRepaired();
  }

  private static List<String> names(Report report, Predicate<Hotspot> filter) {
    return report.hotspots.stream()
        .filter(filter)
        .map(Differ::stableName)
        .collect(Collectors.toList());
  }
}
