package dev.uncontend.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.model.Access;
import dev.uncontend.model.Environment;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import dev.uncontend.model.Role;
import dev.uncontend.model.Verdict;
import dev.uncontend.report.advice.Advice;
import dev.uncontend.report.advice.Remedy;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class RemedyTest {
  private static Advice adviceFor(Hotspot hotspot, String java) {
    hotspot.automatic = false;
    return Remedy.of(hotspot, new Report(new Environment(java, "amd64", 2, 2, 0, 0, 0)));
  }

  private static Hotspot hot(String name, String type, Verdict verdict, Role role) {
    Hotspot hotspot = Examples.hot(name, 1);
    hotspot.type = type;
    hotspot.access = type.endsWith("Updater") ? Access.UPDATER : Access.ATOMIC;
    hotspot.verdict = verdict;
    hotspot.role = role;
    return hotspot;
  }

  @ParameterizedTest
  @CsvSource({
    "a.B.n, AtomicLong, STRIPE, COUNTER, Not all its uses are known, no atomic snapshot",
    "a.B.n, AtomicLongArray, STRIPE, COUNTER, for each index, no atomic snapshot",
    "a.B.n, AtomicLongFieldUpdater, STRIPE, COUNTER, field and its updater, no atomic snapshot",
    "a.B.n, AtomicLong, STRIPE, GAUGE, read a gauge negative, a read is slower",
    "a.B.n, AtomicLong, STRIPE, UNKNOWN, If it also falls, no atomic snapshot",
    "a.B.n, AtomicLong, READ_HEAVY, COUNTER, a timer refreshes, overshot",
    "a.B.n, AtomicLong, RESULT_USED, SEQUENCE, reserve a block, no order across threads",
    "a.B.n, AtomicLong, CAS_LOOP, CURSOR, floorMod, only on average",
    "a.B.n, AtomicLong, CAS_LOOP, MAXIMUM, Read it first, publishes nothing",
    "a.B.n, AtomicBoolean, SHARED_WRITE, STAMP, fullFence, publishes nothing",
    "a.B.n, AtomicReference, CAS_LOOP, LOCK, batch, wait longer",
    "a.B.n, AtomicInteger, RESULT_USED, REFCOUNT, must see zero, lives until",
    "a.B.n, AtomicInteger, CAS_LOOP, LIMIT, among shards, can refuse",
    "a.B.n, ReentrantReadWriteLock, CAS_LOOP, LOCK, immutable, copies the data",
    "a.B.n, ConcurrentLinkedQueue, CAS_LOOP, QUEUE, several items as one, no common order",
    "java.util.Random.seed, AtomicLong, CAS_LOOP, UNKNOWN, ThreadLocalRandom, cannot be seeded",
    "java.util.Queue.count, AtomicInteger, RESULT_USED, UNKNOWN, in batches, no common order"
  })
  void adviceFitsTheRoleAndSaysWhatIsLost(
      String name, String type, Verdict verdict, Role role, String change, String price) {
    Advice advice = adviceFor(hot(name, type, verdict, role), "17");

    assertThat(advice.explanation()).contains(change);
    assertThat(advice.price).contains(price);
  }

  @ParameterizedTest
  @EnumSource
  void onlyASequenceGetsBlocksAndNoTestedResultGetsAnAdder(Role role) {
    for (Verdict verdict : Verdict.values()) {
      Hotspot hotspot = hot("a.B.n", "AtomicLong", verdict, role);
      hotspot.resultTested = true;
      Advice advice = adviceFor(hotspot, "17");
      String all = advice.brief + advice.text() + advice.after;

      assertThat(all.contains("block")).as(all).isEqualTo(role == Role.SEQUENCE);
      if (Set.of(Role.LOCK, Role.REFCOUNT, Role.LIMIT, Role.UNKNOWN).contains(role)) {
        assertThat(all).doesNotContain("Adder", "Accumulator", "ExactCounter");
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "LongAdder, addAndGet",
    "StripedLongAdder, addAndGet",
    "DoubleAdder, updateAndGet",
    "LongAccumulator, accumulateAndGet"
  })
  void anAdderThatIsSummedAtEachAddIsToldToSumLess(String type, String call) {
    Hotspot hotspot = hot("a.B.n", type, Verdict.READ_HEAVY, Role.COUNTER);
    hotspot.access = Access.VARHANDLE;
    Advice advice = adviceFor(hotspot, "17");

    assertThat(advice.brief).isEqualTo("adder: sum it less often");
    assertThat(advice.text())
        .contains("out of the hot path", "an AtomicLong", call)
        .doesNotContain("stripe", "Adder", "ExactCounter");
  }

  @Test
  void theAdviceForAMonitorAlsoCoversALatch() {
    Hotspot hotspot = hot("a.Page.setExclusive", "synchronized", Verdict.CAS_LOOP, Role.LOCK);
    hotspot.access = Access.MONITOR;

    assertThat(adviceFor(hotspot, "17").explanation())
        .contains("Object.wait")
        .doesNotContain("to enter");
  }

  @Test
  void aSumOfDoublesGetsADoubleAdder() {
    Hotspot hotspot = hot("a.B.n", "AtomicLong", Verdict.CAS_LOOP, Role.SUM);
    assertThat(adviceFor(hotspot, "17").text()).contains("addAndGet").doesNotContain("DoubleAdder");
    hotspot.holdsDouble = true;
    assertThat(adviceFor(hotspot, "17").text()).contains("DoubleAdder");
  }

  @ParameterizedTest
  @CsvSource({
    "11.0.2, you can also pad with 16 long fields",
    "17.0.15, not reliable",
    "'11.0.2, 21', not reliable"
  })
  void paddingDependsOnTheJdk(String java, String padding) {
    Hotspot hotspot = hot("a.B.n", "AtomicLong", Verdict.SHARED_WRITE, Role.COUNTER);
    hotspot.sharesLineWith = List.of("a.B.m");

    assertThat(adviceFor(hotspot, java).text()).contains("a.B.m", padding);
  }
}
