package com.example.threads;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.function.BiFunction;

/**
 * Does work on request, so that a benchmark can take turns among several warm JVMs. A request is a
 * line {@code NAME THREADS OPS_PER_THREAD}, and the answer is what {@link Vitals} and then {@link
 * Workload} print.
 */
public final class Slices {
  private Slices() {}

  /** Serves until the input ends. The function makes a job from a name and a size. */
  public static void serve(BiFunction<String, Integer, Team.Job> jobs)
      throws IOException, InterruptedException {
    BufferedReader input =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = input.readLine(); line != null; line = input.readLine()) {
      String[] words = line.split(" ", -1);
      Workload workload = new Workload(new String[] {words[1], words[2]});
      Vitals before = new Vitals();
      workload.time(jobs.apply(words[0], workload.operations));
      new Vitals().printSince(before);
      System.out.println("workerCpuNanos=" + workload.cpuNanos());
      workload.print();
    }
  }
}
