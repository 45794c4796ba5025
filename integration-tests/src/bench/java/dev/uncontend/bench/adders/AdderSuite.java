package dev.uncontend.bench.adders;

import static java.util.Objects.requireNonNull;

import dev.uncontend.bench.Options;
import dev.uncontend.bench.Suite;
import java.io.PrintStream;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the JMH benchmarks in turn, one fork of each per round, so that drift hits all alike. */
public final class AdderSuite implements Suite {
  /** The end of the first iteration discards its compiled loop, so one would warm up nothing. */
  private static final int WARM_UPS = 4;

  private static final int MEASUREMENTS = 3;

  @Override
  public void run(Options options, PrintStream out) throws RunnerException {
    Map<String, String> benchmarks = benchmarksByName();
    List<String> names = options.select(benchmarks.keySet());
    int rounds = options.rounds(3);
    for (int threads : options.threads(1, 2, 50, 128)) {
      Scores adds = new Scores(threads);
      Scores reads = new Scores(1);
      for (int round = 0; round < rounds; round++) {
        for (String name : names) {
          boolean isRead = name.endsWith(Names.READ);
          RunResult result = fork(requireNonNull(benchmarks.get(name)), threads, isRead);
          record(isRead ? reads : adds, name, result);
        }
      }
      out.printf(
          "threads: %d, rounds: %d; wall time over all threads' operations%n%n", threads, rounds);
      adds.print(out, "ns");
      reads.print(out, "ns");
    }
  }

  static String nameOf(String benchmark) {
    return Names.ofMethod(benchmark.substring(benchmark.lastIndexOf('.') + 1));
  }

  /** Ordered so that each contender runs close in time to its baseline. */
  private static Map<String, String> benchmarksByName() {
    Map<String, String> benchmarks =
        new TreeMap<>(
            Comparator.comparing((String name) -> name.replace("Striped", ""))
                .thenComparing(name -> name));
    for (Class<?> type : List.of(AddBenchmark.class, CrowdedBenchmark.class, ReadBenchmark.class)) {
      for (Method method : type.getMethods()) {
        if (method.isAnnotationPresent(Benchmark.class)) {
          benchmarks.put(Names.ofMethod(method.getName()), type.getName() + "." + method.getName());
        }
      }
    }
    return benchmarks;
  }

  private static RunResult fork(String benchmark, int threads, boolean isRead)
      throws RunnerException {
    int running = isRead ? 1 : threads;
    // Every thread needs several turns on a core, and so does the compiler.
    TimeValue iteration = TimeValue.milliseconds(Math.max(100, 3 * running));
    return new Runner(
            new OptionsBuilder()
                .include(Pattern.quote(benchmark) + "$")
                .threads(running)
                .param("writers", Integer.toString(threads))
                .forks(1)
                .warmupIterations(WARM_UPS)
                .warmupTime(iteration)
                .measurementIterations(MEASUREMENTS)
                .measurementTime(iteration)
                .timeUnit(TimeUnit.NANOSECONDS)
                .addProfiler(CoresUsedProfiler.class)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build())
        .runSingle();
  }

  private static void record(Scores scores, String name, RunResult result) {
    for (IterationResult iteration : result.getAggregatedResult().getIterationResults()) {
      scores.record(
          name,
          1 / iteration.getPrimaryResult().getScore(),
          requireNonNull(iteration.getSecondaryResults().get(CoresUsedProfiler.LABEL)).getScore());
    }
  }
}
