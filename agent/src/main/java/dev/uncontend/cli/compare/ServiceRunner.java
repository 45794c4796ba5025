package dev.uncontend.cli.compare;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Starts a service, and measures the load's wall time and the service's CPU time under it. */
final class ServiceRunner implements Runner {
  private static final long POLL_MILLIS = 25;

  /** Hands the ready line's first group to the load, so that a service can choose its port. */
  private static final String READY_VARIABLE = "UNCONTEND_READY";

  private final Workspace workspace;
  private final List<Metric> metrics;
  private final Pattern ready;
  private final Duration readyTimeout;
  private final String load;

  ServiceRunner(
      Workspace workspace,
      List<Metric> metrics,
      Pattern ready,
      Duration readyTimeout,
      String load) {
    this.workspace = workspace;
    this.metrics = metrics;
    this.ready = ready;
    this.readyTimeout = readyTimeout;
    this.load = load;
  }

  @Override
  public Measurement run(List<String> command) throws IOException, InterruptedException {
    try (Child service = workspace.start("service", new ProcessBuilder(command))) {
      ProcessBuilder loader = loader(awaitReady(service));
      double cpuWhenReady = service.cpuSeconds();
      try (Child running = workspace.start("load", loader)) {
        double wallSeconds = running.awaitSuccessBeside(service);
        double cpuSeconds = service.cpuSeconds() - cpuWhenReady;
        service.stop();
        return new Measurement(wallSeconds, cpuSeconds, Metric.readAll(metrics, running.output));
      }
    }
  }

  /** A match is read again after a pause, since its line may have been half written. */
  private MatchResult awaitReady(Child service) throws IOException, InterruptedException {
    long deadline = System.nanoTime() + readyTimeout.toNanos();
    long searched = -1;
    while (System.nanoTime() - deadline < 0) {
      service.checkAlive("before it was ready");
      long size = Files.size(service.output.file);
      boolean seen = size != searched && service.output.lastMatch(ready).isPresent();
      searched = size;
      Thread.sleep(POLL_MILLIS);
      Optional<MatchResult> match = seen ? service.output.lastMatch(ready) : Optional.empty();
      if (match.isPresent()) {
        return match.get();
      }
    }
    throw new RunFailure(
        "no line matched --ready '" + ready + "' within " + readyTimeout.toSeconds() + " s",
        service.output);
  }

  private ProcessBuilder loader(MatchResult readyLine) {
    ProcessBuilder loader =
        File.separatorChar == '\\'
            ? new ProcessBuilder("cmd.exe", "/c", load)
            : new ProcessBuilder("sh", "-c", load);
    if (readyLine.groupCount() > 0 && readyLine.group(1) != null) {
      loader.environment().put(READY_VARIABLE, readyLine.group(1));
    }
    return loader;
  }
}
