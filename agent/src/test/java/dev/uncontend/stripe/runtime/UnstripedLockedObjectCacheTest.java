package dev.uncontend.stripe.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class UnstripedLockedObjectCacheTest {
  /** What the headers of objects are that one site locks in turn. */
  private static final long HEADER = 0x7f00_1234_5678L;

  private final Workbench bench = new Workbench(64, false);
  private final UnstripedLockedObjectCache bystanders = new UnstripedLockedObjectCache(bench.table);
  private final List<AtomicLong> striped = Stream.generate(AtomicLong::new).limit(40).toList();

  @BeforeEach
  void crowdTheTable() {
    striped.forEach(bench::inflate);
  }

  @Test
  void objectsWithOneHeaderAreToldApart() {
    List<AtomicLong> others = Stream.generate(AtomicLong::new).limit(50).toList();
    for (int pass = 0; pass < 100; pass++) {
      assertThat(others).allMatch(atomic -> bystanders.includes(atomic, HEADER));
      assertThat(striped).noneMatch(atomic -> bystanders.includes(atomic, HEADER));
    }
  }

  @Test
  void aBystanderThatGetsStripesIsSettledFromThenOn() {
    AtomicLong atomic = new AtomicLong();
    synchronized (atomic) {
      System.identityHashCode(atomic);
      bench.add(atomic, 1, 1);
      assertThat(bench.table.slotOf(atomic, StripedCounter.NO_INDEX))
          .isEqualTo(StripeTable.NO_SLOT);

      bench.inflate(atomic);
      bench.add(atomic, 2, 1);

      assertThat(atomic).hasValue(1);
      assertThat(bench.get(atomic)).isEqualTo(3);
    }
  }

  @Test
  void moreBystandersThanSlotsHardlyAllocate() {
    AtomicLong[] others = Stream.generate(AtomicLong::new).limit(50_000).toArray(AtomicLong[]::new);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    long before = threads.getCurrentThreadAllocatedBytes();
    for (int i = 0; i < 4 * others.length; i++) {
      bystanders.includes(others[i % others.length], HEADER);
    }

    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(1_000_000);
  }

  @Test
  void noBystanderIsKeptAlive() {
    WeakReference<Object> bystander = remembered();
    System.gc();

    assertThat(bystander.get()).isNull();
  }

  private WeakReference<Object> remembered() {
    Object object = new AtomicLong();
    assertThat(bystanders.includes(object, HEADER)).isTrue();
    return new WeakReference<>(object);
  }
}
