package dev.uncontend.bench.adders;

import dev.uncontend.adders.StripedDoubleAdder;
import dev.uncontend.adders.StripedLongAdder;
import java.util.concurrent.Semaphore;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The adders' worst case: idle threads hold every owned cell, and no measured thread gets one. */
@State(Scope.Benchmark)
public class CrowdedBenchmark {
  /** More than an adder has cells on any machine. */
  private static final int IDLERS = 300;

  /** Several times what it takes a lone thread to earn the first cell. */
  private static final int FIRST_INCREMENTS = 5_000_000;

  /** The same for each further cell. */
  private static final int INCREMENTS = 30_000;

  private final StripedLongAdder longs = new StripedLongAdder();
  private final StripedDoubleAdder doubles = new StripedDoubleAdder();
  private final Semaphore dismissed = new Semaphore(0);

  @Setup
  public void occupyCells() {
    Semaphore idle = new Semaphore(0);
    for (int idler = 0; idler < IDLERS; idler++) {
      int increments = idler == 0 ? FIRST_INCREMENTS : INCREMENTS;
      new Thread(() -> addThenIdle(increments, idle)).start();
      idle.acquireUninterruptibly();
    }
  }

  private void addThenIdle(int increments, Semaphore idle) {
    for (int i = 0; i < increments; i++) {
      longs.increment();
      doubles.add(1);
    }
    idle.release();
    dismissed.acquireUninterruptibly();
  }

  @TearDown
  public void dismissIdlers() {
    dismissed.release(IDLERS);
  }

  @Benchmark
  public void addStripedLongAdderCrowded() {
    longs.increment();
  }

  @Benchmark
  public void addStripedDoubleAdderCrowded() {
    doubles.add(1);
  }
}
