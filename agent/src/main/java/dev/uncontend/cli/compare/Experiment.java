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

/** Alternates runs with no agent and with striping, and compares what they measured. */
final class Experiment {
  private static final int STARTUP_PAIRS = 3;
  private static final int QUOTED_LINES = 100;

  /**
   * If the agent's reports cover less than this share of a run's CPU time, the work was done in
   * processes that did not have the agent.
   */
  private static final double MIN_COVERED_SHARE = 0.3;

  private final Terminal terminal;
  private final Workspace workspace;
  private final JavaCommand java;
  private final Service service;
  private final List<Metric> metrics;
  private final Path jar;
  private final StripedReports reports;

  private final List<Measurement> baseline = new ArrayList<>();
  private final List<Measurement> striped = new ArrayList<>();

  /** The name of the run that is under way, for messages. */
  private String runName = "";

  Experiment(
      Terminal terminal,
      Workspace workspace,
      JavaCommand java,
      Service service,
      List<Metric> metrics)
      throws IOException {
    this.terminal = terminal;
    this.workspace = workspace;
    this.java = java;
    this.service = service;
    this.metrics = metrics;
    this.jar = JavaCommand.agentJar(workspace);
    this.reports = new StripedReports(workspace);
  }

  Comparison run(int pairs) throws IOException, InterruptedException {
    try {
      // This comes first, so that it also brings the JDK and the agent into the file cache.
      double startupSeconds = measureStartup();
      for (int pair = 1; pair <= pairs; pair++) {
        // The sides take turns to go first, so that a steady drift favours neither.
        String name = "run " + pair + " of " + pairs;
        runOneSide(name, pair % 2 == 0);
        runOneSide(name, pair % 2 == 1);
      }
      return compare(startupSeconds);
    } catch (RunFailure failure) {
      throw explain(failure);
    }
  }

  /** The seconds that the agent adds to the start of a JVM. */
  private double measureStartup() throws IOException, InterruptedException {
    terminal.tell("measuring the agent's start-up cost");
    JavaCommand idle = java.idle();
    List<Double> costs = new ArrayList<>();
    for (int pair = 0; pair < STARTUP_PAIRS; pair++) {
      runName = "java -version";
      Measurement without = runBatch(idle.plain(), List.of());
      runName = "java -version with the agent";
      Measurement with = runBatch(idle.striped(jar, reports.pattern()), List.of());
      costs.add(with.wallSeconds - without.wallSeconds);
    }
    if (!reports.discard()) {
      throw new RunFailure("the agent did not start", workspace.output("program"));
    }
    return Math.max(0, Series.median(costs));
  }

  private void runOneSide(String pairName, boolean withAgent)
      throws IOException, InterruptedException {
    runName = pairName + (withAgent ? " with striping" : " with no agent");
    List<String> command = withAgent ? java.striped(jar, reports.pattern()) : java.plain();
    Measurement run =
        service.isGiven() ? service.run(command, workspace, metrics) : runBatch(command, metrics);
    terminal.tell(
        String.format(
            Locale.ROOT, "%s: %.2f s, %.2f s of CPU", runName, run.wallSeconds, run.cpuSeconds));
    (withAgent ? striped : baseline).add(run);
    if (withAgent) {
      reports.gather(striped.size() == 1);
    }
  }

  /** Measures a program from its start to its exit. */
  private Measurement runBatch(List<String> command, List<Metric> toRead)
      throws IOException, InterruptedException {
    try (Child program = workspace.start("program", new ProcessBuilder(command))) {
      double wallSeconds = program.awaitSuccess();
      return new Measurement(
          wallSeconds, program.cpuSeconds(), Metric.readAll(toRead, program.output));
    }
  }

  /** Shows the end of the failed run's output, and returns the failure of the whole command. */
  private Failure explain(RunFailure failure) throws IOException {
    if (workspace.isClosed()) {
      return Failure.ofAction("interrupted");
    }
    List<String> lines = failure.output.lastLines(QUOTED_LINES);
    if (!lines.isEmpty()) {
      terminal.tell("the output of " + runName + " ends with:");
      lines.forEach(terminal::quote);
    }
    return Failure.ofAction(runName + " failed: " + failure.getMessage());
  }

  private Comparison compare(double startupSeconds) {
    if (java.usesCache) {
      reports.notes.add(StartUpCache.NOTE);
    }
    List<Gain> gains = new ArrayList<>();
    for (Metric metric : metrics) {
      int index = gains.size();
      gains.add(gain(metric.name, metric.higherIsBetter, run -> run.metrics.get(index)));
    }
    return new Comparison(
        java.toString(),
        whyInconclusive(startupSeconds),
        service.isGiven(),
        List.copyOf(reports.stripedFields),
        gain("wall seconds", false, run -> run.wallSeconds),
        gain("CPU seconds", false, run -> run.cpuSeconds),
        gains,
        startupSeconds,
        List.copyOf(reports.notes));
  }

  /** Why the runs could not have shown a gain, or an empty string if they could. */
  private String whyInconclusive(double startupSeconds) {
    double wallSeconds = Series.median(values(baseline, run -> run.wallSeconds));
    if (!service.isGiven() && wallSeconds < startupSeconds) {
      return "a run is shorter than the agent's start, so give the program more work";
    }
    if (reports.ranInParallel) {
      return "";
    }
    double coresUsed = Series.median(values(baseline, run -> run.cpuSeconds / run.wallSeconds));
    if (coresUsed < Environment.CORES_OF_A_SERIAL_RUN) {
      return "the program never used much more than one core, so its threads had nothing to fight over";
    }
    double workSeconds =
        striped.stream().mapToDouble(run -> run.cpuSeconds - 2 * startupSeconds).sum();
    return reports.cpuSeconds > 0 && reports.cpuSeconds < MIN_COVERED_SHARE * workSeconds
        ? "the work was done in processes without the agent, so have the program pass its JVM options on to them"
        : "";
  }

  private Gain gain(String name, boolean higherIsBetter, Function<Measurement, Double> figure) {
    return Gains.of(
        new Series(name, higherIsBetter, values(baseline, figure), values(striped, figure)));
  }

  private static List<Double> values(List<Measurement> runs, Function<Measurement, Double> figure) {
    return runs.stream().map(figure).collect(Collectors.toList());
  }
}
