package dev.uncontend.cli.compare;

import dev.uncontend.analysis.Gains;
import dev.uncontend.cli.Failure;
import dev.uncontend.cli.Terminal;
import dev.uncontend.model.Comparison;
import dev.uncontend.model.Environment;
import dev.uncontend.model.Gain;
import dev.uncontend.model.Series;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Alternates runs with no agent and with striping, and gathers what they measured. */
final class Experiment {
  private static final int STARTUP_PAIRS = 3;
  private static final int QUOTED_LINES = 100;

  /**
   * Reports that cover less of a run's CPU time than this are not those of the JVMs that did the
   * work.
   */
  private static final double LEAST_COVERED_SHARE = 0.3;

  private final Terminal terminal;
  private final Workspace workspace;
  private final JavaCommand java;
  private final Runner runner;
  private final List<Metric> metrics;
  private final Path jar;
  private final StripedReports reports;
  private final List<Measurement> baseline = new ArrayList<>();
  private final List<Measurement> striped = new ArrayList<>();

  Experiment(
      Terminal terminal, Workspace workspace, JavaCommand java, Runner runner, List<Metric> metrics)
      throws IOException {
    this.jar = JavaCommand.agentJar(workspace);
    this.terminal = terminal;
    this.workspace = workspace;
    this.java = java;
    this.runner = runner;
    this.metrics = metrics;
    this.reports = new StripedReports(workspace);
  }

  Comparison run(int runs) throws IOException, InterruptedException {
    double startupSeconds = startupSeconds();
    for (int run = 1; run <= runs; run++) {
      String name = "run " + run + " of " + runs;
      // The sides take turns to go first, so that a steady drift favours neither.
      if (run % 2 == 1) {
        runPlain(name);
        runStriped(name);
      } else {
        runStriped(name);
        runPlain(name);
      }
    }
    if (java.usesCache) {
      reports.notes.add(StartUpCache.NOTE);
    }
    List<Gain> figures = new ArrayList<>();
    for (Metric metric : metrics) {
      int index = figures.size();
      figures.add(gain(metric.name, metric.higherIsBetter, run -> run.metrics.get(index)));
    }
    return new Comparison(
        java.toString(),
        doubt(startupSeconds),
        runner instanceof ServiceRunner,
        List.copyOf(reports.stripedFields),
        gain("wall seconds", false, run -> run.wallSeconds),
        gain("CPU seconds", false, run -> run.cpuSeconds),
        figures,
        startupSeconds,
        List.copyOf(reports.notes));
  }

  private void runPlain(String name) throws IOException, InterruptedException {
    baseline.add(shown(name + " with no agent", java.plain()));
  }

  private void runStriped(String name) throws IOException, InterruptedException {
    striped.add(shown(name + " with striping", java.striped(jar, reports.pattern())));
    reports.gather(striped.size() == 1);
  }

  /** It comes first, so that it also brings the JDK and the agent into the file cache. */
  private double startupSeconds() throws IOException, InterruptedException {
    terminal.tell("measuring the agent's start-up cost");
    Runner batch = new BatchRunner(workspace, List.of());
    JavaCommand idle = java.idle();
    List<Double> costs = new ArrayList<>();
    for (int pair = 0; pair < STARTUP_PAIRS; pair++) {
      Measurement without = measure("java -version", batch, idle.plain());
      Measurement with =
          measure("java -version with the agent", batch, idle.striped(jar, reports.pattern()));
      costs.add(with.wallSeconds - without.wallSeconds);
    }
    if (!reports.discard()) {
      throw fail(
          "java -version with the agent",
          new RunFailure("the agent did not start", workspace.output("program")));
    }
    return Math.max(0, Series.median(costs));
  }

  private Measurement shown(String name, List<String> command)
      throws IOException, InterruptedException {
    Measurement run = measure(name, runner, command);
    terminal.tell(
        String.format(
            Locale.ROOT, "%s: %.2f s, %.2f s of CPU", name, run.wallSeconds, run.cpuSeconds));
    return run;
  }

  private Measurement measure(String name, Runner way, List<String> command)
      throws IOException, InterruptedException {
    try {
      return way.run(command);
    } catch (RunFailure failure) {
      throw fail(name, failure);
    }
  }

  private Failure fail(String name, RunFailure failure) throws IOException {
    if (workspace.isClosed()) {
      return Failure.ofAction("interrupted");
    }
    List<String> lines = failure.output.lastLines(QUOTED_LINES);
    if (!lines.isEmpty()) {
      terminal.tell("the output of " + name + " ends with:");
      lines.forEach(terminal::quote);
    }
    return Failure.ofAction(name + " failed: " + failure.getMessage());
  }

  /** Why the runs could not have shown a gain, or an empty text. */
  private String doubt(double startupSeconds) {
    if (runner instanceof BatchRunner
        && median(baseline, run -> run.wallSeconds) < startupSeconds) {
      return "a run is shorter than the agent's start, so give the program more work";
    }
    if (reports.ranInParallel) {
      return "";
    }
    if (median(baseline, run -> run.cpuSeconds / run.wallSeconds)
        < Environment.CORES_OF_A_SERIAL_RUN) {
      return "the program never used much more than one core, so its threads had nothing to fight over";
    }
    double uncovered =
        striped.stream().mapToDouble(run -> run.cpuSeconds - 2 * startupSeconds).sum();
    return reports.cpuSeconds > 0 && reports.cpuSeconds < LEAST_COVERED_SHARE * uncovered
        ? "the work was done in processes without the agent, so have the program pass its JVM options on to them"
        : "";
  }

  private static double median(List<Measurement> runs, Function<Measurement, Double> figure) {
    return Series.median(runs.stream().map(figure).collect(Collectors.toList()));
  }

  private Gain gain(String name, boolean higherIsBetter, Function<Measurement, Double> figure) {
    return Gains.of(
        new Series(
            name,
            higherIsBetter,
            baseline.stream().map(figure).collect(Collectors.toList()),
            striped.stream().map(figure).collect(Collectors.toList())));
  }
}
