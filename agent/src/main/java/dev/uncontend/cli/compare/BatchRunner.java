package dev.uncontend.cli.compare;

import java.io.IOException;
import java.util.List;

/** Measures a program from its start to its exit. */
final class BatchRunner implements Runner {
  private final Workspace workspace;
  private final List<Metric> metrics;

  BatchRunner(Workspace workspace, List<Metric> metrics) {
    this.workspace = workspace;
    this.metrics = metrics;
  }

  @Override
  public Measurement run(List<String> command) throws IOException, InterruptedException {
    try (Child program = workspace.start("program", new ProcessBuilder(command))) {
      double wallSeconds = program.awaitSuccess();
      return new Measurement(
          wallSeconds, program.cpuSeconds(), Metric.readAll(metrics, program.output));
    }
  }
}
