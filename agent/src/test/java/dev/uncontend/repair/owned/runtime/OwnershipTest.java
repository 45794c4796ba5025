package dev.uncontend.repair.owned.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.uncontend.repair.stripe.runtime.AddCounts;
import dev.uncontend.runtime.JdkInternals;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OwnershipTest {
  private final OwnedWorkbench bench = new OwnedWorkbench(8, true);

  @Test
  void aScrapeOfManyCountersPaysForOneBarrier() {
    List<AtomicLong> atomics = Stream.generate(bench::owned).limit(4).toList();
    atomics.forEach(atomic -> bench.add(atomic, 3, 1));

    assertThat(atomics).extracting(bench::get).containsOnly(3L);
    assertThat(bench.ownership.barriers()).isOne();
    assertThat(atomics)
        .extracting(atomic -> bench.counterOf(atomic).counts().barriers)
        .containsExactly(1L, 0L, 0L, 0L);
  }

  @Test
  void cellsThatNobodyClaimedNeedNoBarrier() {
    AtomicLong busy = bench.owned();
    bench.add(busy, 1, 1);

    assertThat(bench.get(bench.owned())).isZero();
    assertThat(bench.counterOf(busy).hasOnlySharedCells()).isFalse();
    assertThat(bench.ownership.barriers()).isZero();
  }

  @Test
  void threadsBeyondTheCapUseSharedCellsAndLoseNothing() {
    AtomicLong atomic = bench.owned();
    for (int thread = 1; thread <= 1000; thread++) {
      bench.add(atomic, 2, thread);
    }

    assertThat(bench.get(atomic)).isEqualTo(2000);
    AddCounts counts = bench.counterOf(atomic).counts();
    assertThat(counts.adds).isEqualTo(1000);
    assertThat(counts.ownedAdds).isEqualTo(8);
  }

  @Test
  void aThreadWithNoIdYetNeverOwnsACell() {
    AtomicLong atomic = bench.owned();
    bench.add(atomic, 1, 0);

    assertThat(bench.counterOf(atomic).counts().ownedAdds).isZero();
    assertThat(bench.get(atomic)).isOne();
  }

  @Test
  void aLateAddThatTheCountMissedIsHandedBack() {
    AtomicLong atomic = bench.owned();
    OwnedCell cell = bench.ownership.cellOf(bench.counterOf(atomic), 1);
    bench.ownership.close();

    assertThat(cell.add(5)).isFalse();
    assertThat(bench.get(atomic)).isZero();
    assertThat(bench.counterOf(atomic).counts().adds).isZero();
  }

  @Test
  void aLateOwnerEndsAnAbandonedClosingAndIsCountedOnce() {
    AtomicLong atomic = bench.owned();
    OwnedCell cell = bench.ownership.cellOf(bench.counterOf(atomic), 1);
    bench.duringBarrier =
        () -> {
          throw new StackOverflowError();
        };
    assertThatThrownBy(() -> bench.get(atomic)).isInstanceOf(StackOverflowError.class);
    bench.duringBarrier = null;

    assertThat(cell.add(5)).isTrue();
    assertThat(bench.get(atomic)).isEqualTo(5);
    assertThat(bench.counterOf(atomic).counts().adds).isOne();
  }

  @Test
  void whatAnAddWritesSharesNoCacheLineWithWhatOthersRead() {
    long total = JdkInternals.offsetOf(OwnedCell.class, "total");
    long adds = JdkInternals.offsetOf(OwnedCell.class, "adds");
    for (String field : List.of("owner", "atomic", "index", "target", "sealed")) {
      long offset = JdkInternals.offsetOf(OwnedCell.class, field);
      assertThat(Math.min(Math.abs(offset - total), Math.abs(offset - adds)))
          .as(field)
          .isGreaterThanOrEqualTo(64);
    }
  }
}
