package dev.uncontend.bench.adders;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Every thread adds one to the same counter. */
@State(Scope.Benchmark)
public class AddBenchmark extends Counters {
  @Benchmark
  public void addSynchronized() {
    locked.increment();
  }

  @Benchmark
  public void addAtomicLong() {
    atomicLong.incrementAndGet();
  }

  @Benchmark
  public void addJcTools() {
    jcTools.inc();
  }

  @Benchmark
  public void addLongAdder() {
    longAdder.increment();
  }

  @Benchmark
  public void addStripedLongAdder() {
    stripedLongAdder.increment();
  }

  @Benchmark
  public void addExactCounter() {
    exactCounter.increment();
  }

  @Benchmark
  public void addDoubleAdder() {
    doubleAdder.add(1);
  }

  @Benchmark
  public void addStripedDoubleAdder() {
    stripedDoubleAdder.add(1);
  }

  @Benchmark
  public void addLongAccumulator() {
    longAccumulator.accumulate(1);
  }

  @Benchmark
  public void addStripedLongAccumulator() {
    stripedLongAccumulator.accumulate(1);
  }

  @Benchmark
  public void addDoubleAccumulator() {
    doubleAccumulator.accumulate(1);
  }

  @Benchmark
  public void addStripedDoubleAccumulator() {
    stripedDoubleAccumulator.accumulate(1);
  }
}
