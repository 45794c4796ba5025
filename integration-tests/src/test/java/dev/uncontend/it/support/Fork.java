package dev.uncontend.it.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** A running JVM. Closing it kills it and its children. Every wait ends at its time limit. */
public final class Fork implements AutoCloseable {
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  private final List<String> command;
  private final Path stdout;
  private final Path stderr;
  private final Process process;
  private final long deadline;
  private final Thread killer = new Thread(this::destroy);
  private int linesSeen;

  Fork(ProcessBuilder builder, Duration limit) {
    Path logs = Built.scratch();
    command = List.copyOf(builder.command());
    stdout = logs.resolve("stdout");
    stderr = logs.resolve("stderr");
    deadline = System.nanoTime() + limit.toNanos();
    try {
      process = builder.redirectOutput(stdout.toFile()).redirectError(stderr.toFile()).start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Runtime.getRuntime().addShutdownHook(killer);
  }

  public long pid() {
    return process.pid();
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  /** What it has printed so far. */
  public String stdout() {
    return read(stdout);
  }

  public String stderr() {
    return read(stderr);
  }

  /** Waits for the next line of stdout that starts with the prefix, and returns the rest of it. */
  public String awaitLine(String prefix) {
    await("a line that starts with " + prefix, () -> skipTo(prefix));
    return wholeLines().get(linesSeen++).substring(prefix.length());
  }

  /** Waits until the condition holds, and fails if the JVM ends first. */
  public void await(String what, BooleanSupplier condition) {
    while (true) {
      boolean hopeless = !process.isAlive() || System.nanoTime() - deadline > 0;
      if (condition.getAsBoolean()) {
        return;
      }
      if (hopeless) {
        throw new AssertionError("waited in vain for " + what + " from " + kill());
      }
      LockSupport.parkNanos(POLL_NANOS);
    }
  }

  /** Writes a line to its input. */
  public void send(String line) {
    try {
      process.getOutputStream().write((line + "\n").getBytes(StandardCharsets.UTF_8));
      process.getOutputStream().flush();
    } catch (IOException e) {
      throw new AssertionError("cannot write to " + kill(), e);
    }
  }

  /** Ends its input, and waits for it to exit. */
  public Run finish() {
    try {
      process.getOutputStream().close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return awaitExit();
  }

  /** Sends SIGTERM, and waits for it to exit. */
  public Run terminate() {
    process.toHandle().destroy();
    return awaitExit();
  }

  /** Sends SIGKILL to it and its children. */
  public Run kill() {
    destroy();
    return result(process.onExit().join().exitValue());
  }

  @Override
  public void close() {
    kill();
    Runtime.getRuntime().removeShutdownHook(killer);
  }

  private Run awaitExit() {
    try {
      if (!process.waitFor(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)) {
        throw new AssertionError("out of time: " + kill());
      }
      return result(process.exitValue());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AssertionError("interrupted: " + kill(), e);
    }
  }

  private void destroy() {
    if (process.isAlive()) {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }

  private Run result(int exitCode) {
    return new Run(command, exitCode, stdout(), stderr());
  }

  private boolean skipTo(String prefix) {
    List<String> lines = wholeLines();
    while (linesSeen < lines.size() && !lines.get(linesSeen).startsWith(prefix)) {
      linesSeen++;
    }
    return linesSeen < lines.size();
  }

  private List<String> wholeLines() {
    String text = stdout();
    return text.substring(0, text.lastIndexOf('\n') + 1).lines().toList();
  }

  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
