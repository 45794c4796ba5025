package com.example.compare;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Uses no atomics. Burns a tenth of a second of CPU, appends its JVM options to a file, and prints
 * {@code cpu=} with the CPU milliseconds of its main thread. It also prints {@code drifting=},
 * which falls by 2% with each run, and {@code halved=}, which an agent halves.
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
    System.out.println(
        "drifting=" + 1000 * Math.pow(0.98, Files.readAllLines(Path.of(args[0])).size()));
    System.out.println("halved=" + (options.contains("-javaagent") ? 50 : 100));
  }

  private static long cpuMillis() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1_000_000;
  }
}
