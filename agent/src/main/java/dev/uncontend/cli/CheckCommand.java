package dev.uncontend.cli;

import dev.uncontend.analysis.Check;
import dev.uncontend.analysis.Differ;
import dev.uncontend.config.Patterns;
import dev.uncontend.model.CheckResult;
import dev.uncontend.model.Report;
import dev.uncontend.model.Sources;
import dev.uncontend.report.text.CheckText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description = "Fails a build on new or grown contention, or on a run that could show none.")
final class CheckCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(arity = "1..*", paramLabel = "REPORT", description = "A JSON report, or a folder.")
  private List<Path> reports = new ArrayList<>();

  @Option(names = "--allow", paramLabel = "PATTERNS", description = "These may be contended.")
  private List<String> allowed = new ArrayList<>();

  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description = "Accept the contention in this report or folder, unless it has grown.")
  private @Nullable Path baseline;

  @Option(
      names = "--tolerance",
      paramLabel = "PERCENT",
      description = "Growth that counts as noise (default: ${DEFAULT-VALUE}).")
  private int tolerance = 50;

  @Option(
      names = "--require",
      paramLabel = "PATTERNS",
      description = "Each pattern must match a field that was written.")
  private List<String> required = new ArrayList<>();

  @Option(
      names = "--require-striped",
      paramLabel = "PATTERNS",
      description =
          "Each pattern must match a field that was striped. Such a field may be contended.")
  private List<String> requiredStriped = new ArrayList<>();

  @Option(
      names = "--all-kinds",
      description =
          "Also fail on locks, monitors, queues, VarHandle, Unsafe, volatiles and false sharing.")
  private boolean allKinds;

  @Option(
      names = "--shared",
      description =
          "Fail on a field that threads share, fought over or not. It needs no second core.")
  private boolean shared;

  @Option(
      names = "--allow-inconclusive",
      description = "Warn of a run that could not tell, and pass.")
  private boolean allowInconclusive;

  CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    if (tolerance < 0) {
      throw Failure.ofInput("--tolerance must be 0 or more, not " + tolerance);
    }
    Check check = new Check(new Differ(tolerance / 100.0));
    check.allowed = patterns("--allow", allowed);
    check.required = patterns("--require", required);
    check.requiredStriped = patterns("--require-striped", requiredStriped);
    check.allowsInconclusive = allowInconclusive;
    Inputs inputs = new Inputs(terminal, List.of());
    Report report = inputs.merge(reports);
    Sources sources = inputs.takeSources();
    Report accepted = baseline == null ? null : inputs.profile(baseline, "cannot use the baseline");
    CheckResult result =
        shared ? check.ofSharing(report, accepted, allKinds) : check.of(report, accepted, allKinds);
    inputs.warnOfUnlikeMachines();
    terminal.print(CheckText.render(result, report, accepted, sources));
    if (result.passed() && !result.stripedAsRequired && result.doubt != CheckResult.Doubt.NONE) {
      terminal.tell("warning: the run is inconclusive, and passes only by --allow-inconclusive");
    }
    return result.passed() ? 0 : Failure.FAILED;
  }

  private static Patterns patterns(String option, List<String> lists) {
    Patterns all = Patterns.NONE;
    for (String list : lists) {
      all = all.plus(PatternOption.parse(option, Check.withoutLines(list)));
    }
    return all;
  }
}
