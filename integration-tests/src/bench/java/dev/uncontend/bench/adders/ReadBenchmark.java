package dev.uncontend.bench.adders;

import static java.util.Objects.requireNonNull;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.BenchmarkParams;

/** One thread reads a counter whose writers have made their cells and gone quiet. */
@State(Scope.Benchmark)
public class ReadBenchmark extends Counters {
  private static final int INCREMENTS = 1_000_000;

  @Param("2")
  public int writers;

  @Setup
  public void write(BenchmarkParams benchmark) throws InterruptedException {
    String name = AdderSuite.nameOf(benchmark.getBenchmark()).replace(Names.READ, "");
    requireNonNull(Loops.over(this).get(name)).race(writers, INCREMENTS);
  }

  @Benchmark
  public long readJcTools() {
    return jcTools.get();
  }

  @Benchmark
  public long readLongAdder() {
    return longAdder.sum();
  }

  @Benchmark
  public long readStripedLongAdder() {
    return stripedLongAdder.sum();
  }

  @Benchmark
  public long readExactCounter() {
    return exactCounter.get();
  }
}
