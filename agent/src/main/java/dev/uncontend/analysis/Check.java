package dev.uncontend.analysis;

import dev.uncontend.config.Patterns;
import dev.uncontend.model.Change;
import dev.uncontend.model.CheckResult;
import dev.uncontend.model.CheckResult.Doubt;
import dev.uncontend.model.Difference;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Moment;
import dev.uncontend.model.Report;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a report fails a build. Patterns ignore the line number in an unresolved name.
 */
public final class Check {
  /**
   * At this rate, threads that share a field and run in parallel lose several percent of a core.
   */
  private static final double CONTENDED_WRITES_PER_SECOND = 1e6;

  /** The fields that may be contended. */
  public Patterns allowed = Patterns.NONE;

  /** Each pattern must match a field that was written. */
  public Patterns required = Patterns.NONE;

  /** Each pattern must match a field that was striped. */
  public Patterns requiredStriped = Patterns.NONE;

  public boolean allowsInconclusive;

  private final Differ differ;

  public Check(Differ differ) {
    this.differ = differ;
  }

  /**
   * Fails on contention that is new or has grown. Without a baseline, every contended atomic and
   * updater field is new.
   *
   * @param allKinds whether to fail also on kinds of contention that the baseline could not see
   */
  public CheckResult of(Report report, @Nullable Report baseline, boolean allKinds) {
    if (!report.profiled) {
      return withoutProfile(report, baseline != null || allKinds);
    }
    Report before = accepted(report, baseline, allKinds);
    Difference difference = differ.between(before, report);
    CheckResult result = requirements(report);
    for (Change change : difference.changes) {
      if (isAllowed(change.name, report)) {
        continue;
      }
      if (change.kind == Change.Kind.APPEARED || change.kind == Change.Kind.GREW) {
        result.regressions.add(change);
      } else if (change.unclear && change.after.cost() > change.before.cost()) {
        result.unclear.add(change.name);
      }
    }
    difference.unseenBefore.stream()
        .filter(name -> !isAllowed(name, report))
        .forEach(result.otherKinds::add);
    result.doubt = doubtOfTiming(report, before);
    return result;
  }

  /** Like {@link #of}, but fails on hotspots that are newly {@linkplain Hotspot#shared shared}. */
  public CheckResult ofSharing(Report report, @Nullable Report baseline, boolean allKinds) {
    if (!report.profiled) {
      return withoutProfile(report, true);
    }
    Report before = accepted(report, baseline, allKinds);
    CheckResult result = requirements(report);
    for (Hotspot hotspot : newlyShared(report, before)) {
      if (before.sees.contains(hotspot.access.key)) {
        result.shared.add(hotspot);
      } else {
        result.otherKinds.add(hotspot.name);
      }
    }
    result.bySharing = true;
    result.stripedAsRequired &= report.sharingJudged;
    result.doubt = report.sharingJudged ? Doubt.NONE : Doubt.SHARING_NOT_JUDGED;
    return result;
  }

  /**
   * Removes line numbers such as {@code :12} and {@code :*} from a list of patterns. The colon also
   * separates patterns, so a star that was left in place would match every field.
   */
  public static String withoutLines(String patterns) {
    return patterns.replaceAll(":([0-9]+|\\*)(?=:|$)", "");
  }

  /**
   * A report without a profile can show that fields were striped, and answers no other question.
   */
  private CheckResult withoutProfile(Report report, boolean asksAboutContention) {
    CheckResult result = requirements(report);
    result.stripedAsRequired &= !asksAboutContention && result.neverWritten.isEmpty();
    result.neverWritten = List.of();
    result.doubt = Doubt.NOT_PROFILED;
    return result;
  }

  /** The baseline, or an empty report. Its {@code sees} are the kinds that can fail the check. */
  private static Report accepted(Report report, @Nullable Report baseline, boolean allKinds) {
    Report run = baseline == null ? report : baseline;
    Report before = new Report(run.environment);
    before.seconds = run.seconds;
    before.conclusive = run.conclusive;
    if (baseline != null) {
      before.hotspots = baseline.hotspots;
      before.sees = baseline.sees;
    }
    before.sees = allKinds ? report.sees : before.sees;
    return before;
  }

  private CheckResult requirements(Report report) {
    CheckResult result = new CheckResult();
    result.neverWritten = required.unmatched(names(report, Check::wasWritten));
    result.neverStriped = requiredStriped.unmatched(names(report, Hotspot::wasRepaired));
    result.stripedAsRequired = !requiredStriped.isEmpty() && result.neverStriped.isEmpty();
    result.allowsInconclusive = allowsInconclusive;
    return result;
  }

  private List<Hotspot> newlyShared(Report report, Report before) {
    List<String> known = names(before, hotspot -> hotspot.shared || hotspot.contended);
    return report.hotspots.stream()
        .filter(each -> each.shared && !known.contains(Differ.stableName(each)))
        .filter(each -> !isStripedAsRequired(each))
        .filter(each -> !allowed.matches(Differ.stableName(each)) && !allowed.matches(each.name))
        .collect(Collectors.toList());
  }

  /** A field gets stripes only once it is contended, so a required one may be contended. */
  private boolean isStripedAsRequired(Hotspot hotspot) {
    return hotspot.wasRepaired() && requiredStriped.matches(Differ.stableName(hotspot));
  }

  /** A field in a JDK object is also allowed if every contended field that holds one is. */
  private boolean isAllowed(String name, Report report) {
    List<Hotspot> held =
        report.hotspots.stream()
            .filter(each -> each.contended && each.jdkField.equals(name))
            .collect(Collectors.toList());
    return allowed.matches(name)
        || names(report, this::isStripedAsRequired).contains(name)
        || (!held.isEmpty() && held.stream().allMatch(each -> allowed.matches(each.name)));
  }

  private Doubt doubtOfTiming(Report report, Report before) {
    if (!report.conclusive || report.environment.cores < 2) {
      return Doubt.LACK_OF_CORES;
    }
    // Threads that waited for each other ran in parallel, even if they wrote no atomic.
    if (!report.hadParallelWriters()
        && report.hotspots.stream().noneMatch(each -> each.contended && each.waitedNanos > 0)) {
      return Doubt.NO_PARALLEL_WRITERS;
    }
    for (Hotspot hotspot : newlyShared(report, before)) {
      if (!hotspot.contended
          && before.couldSee(hotspot)
          && peakRate(hotspot, report) > CONTENDED_WRITES_PER_SECOND) {
        return Doubt.WRITERS_NEVER_MET;
      }
    }
    return Doubt.NONE;
  }

  private static double peakRate(Hotspot hotspot, Report report) {
    double peak = report.seconds > 0 ? (double) hotspot.counts.operations / report.seconds : 0;
    for (Moment moment : hotspot.timeline) {
      peak = Math.max(peak, (double) moment.operations / (double) Math.max(1, report.timelineStep));
    }
    return peak;
  }

  private static boolean wasWritten(Hotspot hotspot) {
    return hotspot.counts.operations > 0 || hotspot.striping != null;
  }

  private static List<String> names(Report report, Predicate<Hotspot> filter) {
    return report.hotspots.stream()
        .filter(filter)
        .map(Differ::stableName)
        .collect(Collectors.toList());
  }
}
