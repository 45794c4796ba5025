package dev.uncontend.bench.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * A JVM that does a slice of work on request. Taking turns among several, a fraction of a second
 * each, cancels the machine's drift far better than whole runs can.
 */
final class WarmJvm implements AutoCloseable {
  private static final int ATTEMPTS = 5;

  private final Process process;
  private final BufferedReader output;

  WarmJvm(List<String> command) {
    process = Java.start(command);
    output = new BufferedReader(new InputStreamReader(process.getInputStream(), UTF_8));
  }

  long pid() {
    return process.pid();
  }

  /** Returns what the workload printed. */
  String slice(String name, int threads, int operations) {
    StringBuilder text = new StringBuilder();
    try {
      process
          .getOutputStream()
          .write((name + " " + threads + " " + operations + "\n").getBytes(UTF_8));
      process.getOutputStream().flush();
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        text.append(line).append('\n');
        if (line.startsWith("cores=")) {
          return text.toString();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    throw new IllegalStateException("a forked JVM ended early:\n" + text);
  }

  /** Nanoseconds for each operation of one thread; NaN if the threads never got their cores. */
  double nanosEach(String name, int threads, int operations) {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      String answer = slice(name, threads, operations);
      if (Java.gotItsCores(answer, threads)) {
        return Java.value(answer, "nanos") / operations;
      }
    }
    return Double.NaN;
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
