package dev.uncontend.stripe;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.config.Patterns;
import dev.uncontend.model.Obstacle.Kind;
import dev.uncontend.model.StripingSummary;
import dev.uncontend.runtime.Word;
import dev.uncontend.stripe.ledger.Ledger;
import dev.uncontend.stripe.ledger.Ledgers;
import dev.uncontend.stripe.runtime.Workbench;
import java.lang.StackWalker.StackFrame;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SweeperTest {
  private static final long ROUND = 20_000_000;
  private static final StackFrame[] NO_FRAMES = {};

  private final Workbench bench = new Workbench(1, false);
  private final AtomicLong atomic = new AtomicLong();
  private final Word word = new Word(atomic, atomic, 0);
  private final Candidate candidate = new Candidate(word, NO_FRAMES);
  private final Ledger ledger = new Ledger(false);
  private Sweeper sweeper = new Sweeper(bench.table, ledger, null, false, 2, 0);
  private long now;

  @BeforeEach
  void stripe() {
    Ledgers.name(ledger, candidate, "a.B.hits");
    bench.inflate(atomic, candidate);
  }

  /** Runs rounds in each of which this many threads add so often in all. */
  private void rounds(int count, int adds, int threads) {
    for (int round = 0; round < count; round++) {
      for (int add = 0; add < adds; add++) {
        bench.add(atomic, 1, 1 + add % threads);
      }
      now += ROUND;
      sweeper.sweep(now, false);
    }
  }

  private StripingSummary summary() {
    return ledger.fields().get("a.B.hits").figures.summary.copy();
  }

  @Test
  void aBusyCounterIsFoldedInEachRoundAndKeepsItsStripes() {
    rounds(150, 1000, 50);

    assertThat(atomic).hasValue(150_000);
    assertThat(summary().operations).isEqualTo(150_000);
    assertThat(summary().active).isOne();
    assertThat(summary().drops).isEmpty();
  }

  @Test
  void aCounterWithNoAddForASecondIsDropped() {
    rounds(1, 10, 2);
    rounds(50, 0, 1);
    assertThat(summary().active).isOne();

    rounds(2, 0, 1);

    assertThat(summary().drops).isEqualTo(Map.of("idle", 1L));
    assertThat(summary().active).isZero();
    assertThat(bench.table.counters()).isEmpty();
  }

  @Test
  void aCounterThatIsHardlySharedIsDropped() {
    rounds(54, 100, 50);

    assertThat(summary().drops).isEqualTo(Map.of("contention ended", 1L));
    assertThat(atomic).hasValue(5400);
  }

  @Test
  void aTrialKeepsAnIdleCounter() {
    sweeper.inTrial = true;
    rounds(500, 0, 1);

    assertThat(summary().active).isOne();
  }

  @Test
  void frequentReadsDropTheStripesAndHoldTheWordBack() {
    for (int read = 0; read < 100; read++) {
      bench.add(atomic, 1, 1);
      bench.get(atomic);
    }
    rounds(1, 0, 1);

    assertThat(summary().drops).isEqualTo(Map.of("reads dominated", 1L));
    assertThat(candidate.backOff.reasonAt(now)).isEqualTo(Kind.READ_TOO_OFTEN);
  }

  @Test
  void anOverflowIsNotBookedAsARead() {
    for (int add = 0; add < 100; add++) {
      bench.add(atomic, 1L << 50, 1);
    }
    bench.get(atomic);
    rounds(1, 0, 1);

    assertThat(summary().drops).isEqualTo(Map.of("deltas too large", 1L));
    assertThat(candidate.backOff.reasonAt(now)).isEqualTo(Kind.DELTAS_TOO_LARGE);
  }

  @Test
  void aWithdrawnFieldIsNoLongerActive() {
    sweeper.keepOnly(Patterns.parse("a.B.*"), now);
    rounds(1, 10, 2);
    assertThat(summary().active).isOne();

    sweeper.keepOnly(Patterns.NONE, now);
    rounds(1, 10, 2);

    assertThat(summary().drops).isEqualTo(Map.of("no longer approved", 1L));
    assertThat(summary().active).isZero();
    assertThat(atomic).hasValue(20);
  }

  @Test
  void underForceAFloodOfReadsHoldsOffAllNewStripesForAFixedTime() {
    Workbench forced = new Workbench(1, true);
    sweeper = new Sweeper(forced.table, ledger, null, true, 2, 0);
    for (int flood = 0; flood < 3; flood++) {
      forced.inflate(atomic, candidate);
      for (int read = 0; read < 5000; read++) {
        forced.add(atomic, 1, 1);
        forced.get(atomic);
      }
      rounds(1, 0, 1);

      assertThat(sweeper.forceBackOff.reasonAt(now + 89_000_000)).isEqualTo(Kind.READ_TOO_OFTEN);
      assertThat(sweeper.forceBackOff.reasonAt(now + 90_000_000)).isEqualTo(Kind.NONE);
      rounds(1, 0, 1);
    }
    assertThat(summary().drops).isEqualTo(Map.of("reads dominated", 3L));
  }

  @Test
  void underForceAFullTableEvictsAnIdleCounterSoon() {
    sweeper = new Sweeper(bench.table, ledger, null, true, 2, 0);
    rounds(8, 0, 1);

    assertThat(summary().drops).isEqualTo(Map.of("evicted at the cap", 1L));
    assertThat(summary().capReached).isTrue();
  }
}
