package dev.uncontend.cli.compare;

import dev.uncontend.cli.Failure;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The options that make {@code compare} treat the program as a service, as a picocli mixin. A run
 * of a service measures the wall time of the load, and the service's CPU time while the load runs.
 */
final class Service {
  private static final long POLL_MILLIS = 25;

  /** Passes the ready line's first group to the load, so that a service can choose its port. */
  private static final String READY_VARIABLE = "UNCONTEND_READY";

  @Option(
      names = "--ready",
      paramLabel = "REGEX",
      description = "For a service: the line it prints when it is ready.")
  private @Nullable String ready;

  @Option(
      names = "--load",
      paramLabel = "CMD",
      description = "For a service: the shell command that loads it, and prints the metrics.")
  private @Nullable String load;

  @Option(
      names = "--ready-timeout",
      paramLabel = "SECONDS",
      description = "How long a service may take to be ready (default: ${DEFAULT-VALUE}).")
  private int readyTimeoutSeconds = 120;

  /** Fails now, before anything is started, if the options are wrong. */
  void check() {
    if ((ready == null) != (load == null)) {
      throw Failure.ofInput("--ready and --load go together: give both for a service");
    }
    if (isGiven()) {
      readyPattern();
    }
  }

  boolean isGiven() {
    return ready != null;
  }

  private Pattern readyPattern() {
    return Metric.compile("--ready", Objects.requireNonNull(ready));
  }

  /** Starts the service, runs the load, and returns when all their processes have ended. */
  Measurement run(List<String> command, Workspace workspace, List<Metric> metrics)
      throws IOException, InterruptedException {
    try (Child service = workspace.start("service", new ProcessBuilder(command))) {
      ProcessBuilder loadCommand = loadCommand(awaitReady(service));
      double cpuWhenReady = service.cpuSeconds();
      try (Child running = workspace.start("load", loadCommand)) {
        double wallSeconds = running.awaitSuccessBeside(service);
        double cpuSeconds = service.cpuSeconds() - cpuWhenReady;
        service.stop();
        return new Measurement(wallSeconds, cpuSeconds, Metric.readAll(metrics, running.output));
      }
    }
  }

  /** A match is read again after a pause, since its line may have been half written. */
  private MatchResult awaitReady(Child service) throws IOException, InterruptedException {
    Pattern pattern = readyPattern();
    long deadline = System.nanoTime() + Duration.ofSeconds(readyTimeoutSeconds).toNanos();
    long searchedSize = -1;
    while (System.nanoTime() - deadline < 0) {
      service.checkAlive("before it was ready");
      long size = Files.size(service.output.file);
      boolean seen = size != searchedSize && service.output.lastMatch(pattern).isPresent();
      searchedSize = size;
      Thread.sleep(POLL_MILLIS);
      Optional<MatchResult> match = seen ? service.output.lastMatch(pattern) : Optional.empty();
      if (match.isPresent()) {
        return match.get();
      }
    }
    throw new RunFailure(
        "no line matched --ready '" + ready + "' within " + readyTimeoutSeconds + " s",
        service.output);
  }

  private ProcessBuilder loadCommand(MatchResult readyLine) {
    ProcessBuilder command =
        File.separatorChar == '\\'
            ? new ProcessBuilder("cmd.exe", "/c", load)
            : new ProcessBuilder("sh", "-c", load);
    if (readyLine.groupCount() > 0 && readyLine.group(1) != null) {
      command.environment().put(READY_VARIABLE, readyLine.group(1));
    }
    return command;
  }
}
