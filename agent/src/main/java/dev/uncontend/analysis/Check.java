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
    Report.Builder before =
        new Report.Builder(baseline == null ? report.environment : baseline.environment);
    before.seconds = baseline == null ? report.seconds : baseline.seconds;
    before.conclusive = baseline == null ? report.conclusive : baseline.conclusive;
    if (baseline != null) {
      before.hotspots = baseline.hotspots;
      before.sees = baseline.sees;
    }
    before.sees = allKinds ? report.sees : before.sees;
    Difference difference = differ.between(before.build(), report);
    return new CheckResult(
        difference.changes.stream()
            .filter(
                change -> change.kind == Change.Kind.APPEARED || change.kind == Change.Kind.GREW)
            .filter(change -> !isAllowed(change.name, report))
            .collect(Collectors.toList()),
        difference.changes.stream()
            .filter(change -> change.unclear && change.after.cost() > change.before.cost())
            .map(change -> change.name)
            .filter(name -> !isAllowed(name, report))
            .collect(Collectors.toList()),
        difference.unseenBefore.stream()
            .filter(name -> !isAllowed(name, report))
            .collect(Collectors.toList()),
        required.unmatched(names(report, Check::wasWritten)),
        requiredStriped.unmatched(names(report, Hotspot::wasRepaired)),
        isInconclusive(report));
  }

  /** A JDK object's field is also allowed if each of its contended holders is. */
  private boolean isAllowed(String name, Report report) {
    List<Hotspot> held =
        report.hotspots.stream()
            .filter(each -> each.contended && each.jdkField.equals(name))
            .collect(Collectors.toList());
    return allowed.matches(name)
        || (!held.isEmpty() && held.stream().allMatch(each -> allowed.matches(each.name)));
  }

  /** Threads that waited for each other did meet, even if they wrote no atomic. */
  private static boolean isInconclusive(Report report) {
    return !report.conclusive
        || report.environment.cores < 2
        || (report.parallelSeconds < LEAST_PARALLEL_SECONDS
            && report.hotspots.stream().noneMatch(each -> each.contended && each.waitedNanos > 0));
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
