package dev.uncontend.cli.compare;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.locks.LockSupport;

/** One started process. Closing it kills the process and all that it has started. */
final class Child implements AutoCloseable {
  private static final long POLL_MILLIS = 10;
  private static final long STOP_SECONDS = 30;
  private static final int KILL_ROUNDS = 500;

  final RunOutput output;
  private final String role;
  private final OptionalDouble endedCpuAtStart;
  private final long startNanos;
  private final Process process;
  private double polledCpuSeconds;
  private boolean closed;

  Child(String role, ProcessBuilder builder, RunOutput output) throws IOException {
    this.role = role;
    this.output = output;
    InheritedAgent.removeFrom(builder.environment());
    builder.command(Linux.inOwnSession(builder.command()));
    builder.redirectErrorStream(true).redirectOutput(output.file.toFile());
    endedCpuAtStart = Linux.endedChildrenCpuSeconds();
    startNanos = System.nanoTime();
    process = builder.start();
    process.getOutputStream().close();
  }

  /** Waits for exit code 0, and returns the seconds since the start. */
  double awaitSuccess() throws InterruptedException {
    if (endedCpuAtStart.isPresent()) {
      process.waitFor();
    }
    while (!process.waitFor(POLL_MILLIS, MILLISECONDS)) {
      pollCpu();
    }
    double seconds = (System.nanoTime() - startNanos) / 1e9;
    if (process.exitValue() != 0) {
      throw exited("");
    }
    return seconds;
  }

  /** Like {@link #awaitSuccess}, but fails as soon as the service ends. */
  double awaitSuccessBeside(Child service) throws InterruptedException {
    boolean ended = false;
    while (!ended) {
      ended = process.waitFor(10 * POLL_MILLIS, MILLISECONDS);
      service.checkAlive("under the load");
    }
    return awaitSuccess();
  }

  void checkAlive(String when) {
    if (!process.isAlive()) {
      throw exited(" " + when);
    }
  }

  /**
   * The CPU time so far. Once the process has ended, Linux gives the exact total, provided that no
   * other child ended while it ran. Other systems give the value of the last poll.
   */
  double cpuSeconds() {
    if (!process.isAlive() && endedCpuAtStart.isPresent()) {
      return Linux.endedChildrenCpuSeconds().orElse(0) - endedCpuAtStart.getAsDouble();
    }
    pollCpu();
    return polledCpuSeconds;
  }

  /** Asks the process to end, and gives its shutdown hooks time to write the agent's report. */
  void stop() throws InterruptedException {
    process.destroy();
    process.waitFor(STOP_SECONDS, SECONDS);
  }

  /** Only the first call kills anything, because the process id may have been reused since. */
  @Override
  public synchronized void close() {
    for (int round = 0; !closed && round < KILL_ROUNDS; round++) {
      List<ProcessHandle> running = new ArrayList<>(Linux.session(process.pid()));
      if (process.isAlive()) {
        process.descendants().forEach(running::add);
        running.add(process.toHandle());
      }
      if (running.isEmpty()) {
        break;
      }
      running.forEach(ProcessHandle::destroyForcibly);
      LockSupport.parkNanos(MILLISECONDS.toNanos(POLL_MILLIS));
    }
    closed = true;
  }

  private void pollCpu() {
    process.info().totalCpuDuration().ifPresent(cpu -> polledCpuSeconds = cpu.toNanos() / 1e9);
  }

  private RunFailure exited(String when) {
    return new RunFailure(
        "the " + role + " exited with code " + process.exitValue() + when, output);
  }
}
