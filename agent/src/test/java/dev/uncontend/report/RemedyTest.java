package dev.uncontend.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Verdict;
import dev.uncontend.report.common.Remedy;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RemedyTest {
  @ParameterizedTest
  @CsvSource({
    "a.B.n, AtomicLong, STRIPE, AtomicLong with a LongAdder, no atomic snapshot",
    "a.B.n, AtomicInteger, STRIPE, AtomicInteger with a LongAdder, 64 bits",
    "a.B.n, AtomicLongArray, STRIPE, LongAdder for each index, no compareAndSet",
    "a.B.n, AtomicLongFieldUpdater, STRIPE, field and its updater, one more object",
    "a.B.n, AtomicLong, RESULT_USED, reserve a block, no order across threads",
    "a.B.n, AtomicLong, CAS_LOOP, LongAccumulator, an update returns nothing",
    "a.B.n, AtomicReference, CAS_LOOP, ReentrantLock, no single read",
    "a.B.n, AtomicBoolean, SHARED_WRITE, only when the value changes, publishes nothing",
    "a.B.n, AtomicLong, READ_HEAVY, refreshed on a timer, a little old",
    "java.util.Random.seed, AtomicLong, CAS_LOOP, ThreadLocalRandom, cannot be seeded",
    "java.util.Queue.count, AtomicInteger, RESULT_USED, in batches, no common order"
  })
  void adviceFitsTheAtomicAndSaysWhatIsLost(
      String name, String type, Verdict verdict, String replacement, String loss) {
    Hotspot.Builder hotspot = Examples.hot(name, 1);
    hotspot.type = type;
    hotspot.verdict = verdict;

    assertThat(Remedy.of(hotspot.build())).contains(replacement, loss);
  }
}
