package dev.uncontend.stripe.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.runtime.Headers;
import dev.uncontend.runtime.Word;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
    assertThat(atomics).extracting(bench::inflate).containsOnly(StripeOutcome.STRIPED);

    assertThat(bench.inflate(atomics.get(0))).isEqualTo(StripeOutcome.UNAVAILABLE);
    assertThat(bench.inflate(new AtomicLong())).isEqualTo(StripeOutcome.FULL);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void removingACounterKeepsTheOthers(int index) {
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
    assertThat(bench.counterOf(atomics.get(0))).isSameAs(counter);

    counter.drop();
    bench.table.remove(counter);
    assertThat(bench.table.slotOf(atomics.get(0), StripedCounter.NO_INDEX))
        .isEqualTo(StripeTable.NO_SLOT);
  }

  @Test
  void aLockedObjectIsStillFoundAndSettledAmongMany() {
    Workbench large = new Workbench(8, false);
    Stream.generate(AtomicLong::new).limit(5).forEach(large::inflate);
    AtomicLong atomic = atomics.get(0);
    large.inflate(atomic);

    synchronized (atomic) {
      assertThat(large.table.slotOf(atomic, StripedCounter.NO_INDEX))
          .isEqualTo(StripeTable.HASH_UNREADABLE);
      large.add(atomic, 5, 1);
      assertThat(atomic).hasValue(0);
      assertThat(large.get(atomic)).isEqualTo(5);
    }
  }

  @Test
  void countersThatShareAChainAreToldApartAndRemovedOneByOne() {
    Map<Integer, List<AtomicLong>> byChain = new HashMap<>();
    List<AtomicLong> chain = List.of();
    while (chain.size() < 3) {
      AtomicLong atomic = new AtomicLong();
      chain =
          byChain.computeIfAbsent(
              StripeTable.chainOf(System.identityHashCode(atomic)), key -> new ArrayList<>());
      chain.add(atomic);
    }
    Workbench large = new Workbench(8, false);
    Stream.concat(Stream.generate(AtomicLong::new).limit(4), chain.stream())
        .forEach(large::inflate);
    chain.forEach(atomic -> large.add(atomic, 1, 1));
    StripedCounter middle = large.counterOf(chain.get(1));
    middle.drop();
    large.table.remove(middle);

    assertThat(chain).extracting(AtomicLong::get).containsExactly(0L, 1L, 0L);
    assertThat(chain).extracting(large::get).containsOnly(1L);
  }

  @Test
  void aNewCounterTakesNoAddUntilItIsOpened() {
    AtomicLong atomic = atomics.get(0);
    bench.allocator.inflate(new Word(atomic, atomic, 0), this);
    bench.add(atomic, 1, 1);
    assertThat(atomic).hasValue(1);

    bench.allocator.openAll();
    bench.add(atomic, 2, 1);

    assertThat(atomic).hasValue(1);
    assertThat(bench.get(atomic)).isEqualTo(3);
  }

  @Test
  void aCloneableCounterIsRefused() {
    class Copyable extends AtomicLong implements Cloneable {}

    assertThat(bench.inflate(new Copyable())).isEqualTo(StripeOutcome.CLONEABLE);
  }

  @Test
  void aMeterCountsOnlyItsOwnWordAndLeavesTheAddToTheRealField() {
    AtomicLong metered = atomics.get(0);
    bench.inflate(metered);
    StripedCounter counter = bench.counterOf(metered);
    AddMeter meter = new AddMeter(counter);
    bench.table.setMeter(meter);
    counter.drop();
    bench.table.remove(counter);

    bench.add(metered, 5, 1);
    bench.add(metered, -2, 2);
    bench.add(atomics.get(1), 1, 1);

    assertThat(meter.total()).isEqualTo(2);
    assertThat(metered).hasValue(3);
  }

  @Test
  void aHeaderShowsNoHashUntilThereIsOne() {
    Object object = new Object();
    assertThat(Headers.hashBits(Headers.of(object)) & Integer.MAX_VALUE).isZero();

    int hash = System.identityHashCode(object);
    assertThat(Headers.hashBits(Headers.of(object)) & Integer.MAX_VALUE).isEqualTo(hash);
  }

  @Test
  void aClosedAllocatorHasFoldedEverythingAndRefuses() {
    AtomicLong atomic = atomics.get(0);
    bench.inflate(atomic);
    bench.add(atomic, 7, 1);
    bench.allocator.close();

    assertThat(atomic).hasValue(7);
    assertThat(bench.inflate(new AtomicLong())).isEqualTo(StripeOutcome.UNAVAILABLE);
  }

  @Test
  void pointersRuleOthersOutWhileEveryCounterHasAKey() {
    Workbench large = new Workbench(8, false);
    List<AtomicLong> five = Stream.generate(AtomicLong::new).limit(5).toList();
    five.forEach(large::inflate);
    assertThat(five).allMatch(atomic -> large.counterOf(atomic) != null);

    for (int index : List.of(1, 4)) {
      assertThat(large.table.slotOf(this, StripedCounter.NO_INDEX))
          .isNotEqualTo(StripeTable.NO_SLOT);
      StripedCounter counter = large.counterOf(five.get(index));
      counter.drop();
      large.table.remove(counter);
    }
    assertThat(five)
        .extracting(
            atomic -> large.table.slotOf(atomic, StripedCounter.NO_INDEX) != StripeTable.NO_SLOT)
        .containsExactly(true, false, true, true, false);
  }
}
