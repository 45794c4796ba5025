package dev.uncontend.runtime.stripe;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StripeTableTest {
  private final Workbench bench = new Workbench(3, false);
  private final List<AtomicLong> atomics = Stream.generate(AtomicLong::new).limit(3).toList();

  @Test
  void aWordHasOneCounterAndTheTableHasACap() {
    assertThat(atomics).extracting(bench::inflate).containsOnly(Inflation.STRIPED);

    assertThat(bench.inflate(atomics.get(0))).isEqualTo(Inflation.UNAVAILABLE);
    assertThat(bench.inflate(new AtomicLong())).isEqualTo(Inflation.FULL);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void removingACounterKeepsTheRestOfItsChain(int index) {
    atomics.forEach(bench::inflate);
    StripedCounter removed = bench.counterOf(atomics.get(index));
    removed.drop();
    bench.table.remove(removed);

    assertThat(atomics)
        .filteredOn(atomic -> bench.counterOf(atomic) == null)
        .containsExactly(atomics.get(index));
    assertThat(bench.table.counters()).hasSize(2).doesNotContain(removed);
  }

  @Test
  void aCounterStaysUntilItsLastFoldAndThenTheTableIsUnused() {
    bench.inflate(atomics.get(0));
    StripedCounter counter = bench.counterOf(atomics.get(0));
    bench.table.remove(counter);
    assertThat(bench.table.inUse).isTrue();

    counter.drop();
    bench.table.remove(counter);
    assertThat(bench.table.inUse).isFalse();
  }

  @Test
  void anObjectWhoseHashIsHiddenIsStillFoundAndSettled() {
    atomics.forEach(bench::inflate);
    AtomicLong atomic = atomics.get(1);
    bench.table.find(atomic, atomic, Headers.HIDDEN).tryAdd(5, 1);
    assertThat(atomic).hasValue(0);

    bench.table.settle(atomic, Headers.HIDDEN, StripedCounter.ANY_OFFSET, null);
    assertThat(atomic).hasValue(5);
  }

  @Test
  void aHeaderShowsNoHashUntilThereIsOneAndNeverAWrongOne() {
    Object object = new Object();
    assertThat(Headers.hashOf(object)).isZero();

    int hash = System.identityHashCode(object);
    assertThat(Headers.hashOf(object)).isEqualTo(hash);
    synchronized (object) {
      assertThat(Headers.hashOf(object)).isEqualTo(Headers.HIDDEN);
    }
  }

  @Test
  void aClosedInflaterHasFoldedEverythingAndRefuses() {
    AtomicLong atomic = bench.owned();
    bench.add(atomic, 7, 1);
    bench.inflater.close();

    assertThat(atomic).hasValue(7);
    assertThat(bench.inflate(new AtomicLong())).isEqualTo(Inflation.UNAVAILABLE);
  }
}
