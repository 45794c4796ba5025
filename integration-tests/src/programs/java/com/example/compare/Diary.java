package com.example.compare;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Uses no atomics. Burns a tenth of a second of CPU, appends its JVM options to a file, and prints
 * {@code cpu=} with the CPU milliseconds of its main thread.
 */
public final class Diary {
  private Diary() {}

  public static void main(String[] args) throws Exception {
    String options = String.join(" ", ManagementFactory.getRuntimeMXBean().getInputArguments());
    Files.writeString(Path.of(args[0]), options + "\n", CREATE, APPEND);
    long until = cpuMillis() + 100;
    long now = 0;
    while (now < until) {
      now = cpuMillis();
    }
    System.out.println("cpu=" + now);
  }

  private static long cpuMillis() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1_000_000;
  }
}
