package dev.uncontend.adders;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.openjdk.jol.info.ClassLayout;
import org.openjdk.jol.info.FieldLayout;
import org.openjdk.jol.info.GraphLayout;

class FootprintTest {
  /** 64 owned cells, their table and list, and two shared cells. */
  private static final long BOUND_ON_TWO_CORES = 15_000;

  @ParameterizedTest
  @MethodSource("dev.uncontend.adders.Statistic#sums")
  void aSeldomWrittenAdderTakesAtMostTwiceTheBytesOfALongAdder(Statistic sum) {
    for (int thread = 0; thread < 20; thread++) {
      Threads.run(1, () -> Threads.repeat(100, () -> sum.update(Cells.NONE, 1)));
    }
    assertThat(bytes(sum.target())).isLessThanOrEqualTo(2 * bytes(new LongAdder()));
  }

  @ParameterizedTest
  @MethodSource("dev.uncontend.adders.Statistic#sums")
  void aLoneThreadsBurstOfAMillionAddsLeavesItAsSmall(Statistic sum) {
    Threads.repeat(1_000_000, () -> sum.update(Cells.NONE, 1));

    assertThat(bytes(sum.target())).isLessThanOrEqualTo(2 * bytes(new LongAdder()));
  }

  @Test
  void noOtherDataSharesACacheLineWithAnOwnedTotal() {
    ClassLayout layout = ClassLayout.parseClass(OwnedCell.class);
    long total =
        layout.fields().stream()
            .filter(it -> it.name().equals("total"))
            .findAny()
            .orElseThrow()
            .offset();
    assertThat(layout.fields())
        .filteredOn(it -> Math.abs(it.offset() - total) < 64)
        .map(FieldLayout::name)
        .allMatch(name -> name.matches("total|before.|after."));
    assertThat(total).isBetween(64L, layout.instanceSize() - 64);
  }

  @Test
  void thousandsOfFinishedThreadsLeaveABoundedAdder() {
    StripedLongAdder adder = new StripedLongAdder(2);
    Runnable claimAndAdd =
        () -> {
          adder.claimCell();
          adder.increment();
        };
    Threads.repeat(20, () -> Threads.run(100, claimAndAdd));
    assertThat(adder.sum()).isEqualTo(2000);
    assertThat(bytes(adder)).isLessThan(BOUND_ON_TWO_CORES);
  }

  @Test
  @EnabledForJreRange(min = JRE.JAVA_21)
  void aMillionVirtualThreadsLeaveABoundedAdder() throws Exception {
    StripedLongAdder adder = new StripedLongAdder(2);
    ExactCounter exact = new ExactCounter(0, 2);
    ExecutorService virtual =
        (ExecutorService) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    for (int i = 0; i < 1_000_000; i++) {
      boolean claims = i % 100 == 0;
      virtual.execute(
          () -> {
            if (claims) {
              adder.claimCell();
              adder.increment();
              // The owner may come back on another carrier.
              Thread.yield();
            } else {
              adder.increment();
            }
            adder.increment();
            exact.increment();
          });
    }
    virtual.shutdown();
    assertThat(virtual.awaitTermination(5, TimeUnit.MINUTES)).isTrue();

    assertThat(adder.sum()).isEqualTo(2_000_000);
    assertThat(exact.get()).isEqualTo(1_000_000);
    assertThat(bytes(adder)).isLessThan(BOUND_ON_TWO_CORES);
    assertThat(bytes(exact)).isLessThan(1000);
  }

  /** JOL follows weak references, so any owners are cut off first. */
  private static long bytes(Object root) {
    if (root instanceof OwnedStriping adder && adder.slots != null) {
      for (OwnedCell cell : adder.slots) {
        cell.clear();
      }
    }
    return GraphLayout.parseInstance(root).totalSize();
  }
}
