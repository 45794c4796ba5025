package dev.uncontend.repair.owned.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.uncontend.repair.stripe.runtime.ForkedJvm;
import dev.uncontend.repair.stripe.runtime.StripeWarmUp;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs out of stack for real, in an interpreting JVM, where every call can be the one to overflow.
 */
class OwnedOverflowTest {
  @ParameterizedTest
  @ValueSource(strings = {"claim", "add", "late", "read"})
  void anOverflowAtAnyCallOfThisStepLosesNothing(String step) throws Exception {
    ForkedJvm run = ForkedJvm.run("target", "-Xint", Diver.class.getName(), step);

    assertThat(run.output()).isEqualTo("overflowed=true completed=true wrong=0");
  }

  /** Sets each case up with plenty of stack, and runs its one step with a little more each time. */
  static final class Diver {
    private static final int MOST_SPARE_FRAMES = 120;

    private final OwnedWorkbench bench = new OwnedWorkbench(1, true);
    private final AtomicLong atomic = bench.owned();
    private final OwnedCounter counter = bench.counterOf(atomic);
    private final String step;
    private final boolean reads;
    private final boolean late;
    private OwnedCell cell;
    private int spareFrames;
    private long expected;
    private int overflows;
    private int completions;

    Diver(String step) {
      this.step = step;
      reads = step.equals("read");
      late = step.equals("late");
    }

    public static void main(String[] args) throws InterruptedException {
      StripeWarmUp.linkEverything();
      OwnedTier.linkEverything();
      Thread diver = new Thread(null, new Diver(args[0])::run, "diver", 200_000);
      diver.start();
      diver.join();
    }

    private void run() {
      int wrong = 0;
      // The first pass has room to link everything.
      for (spareFrames = MOST_SPARE_FRAMES; spareFrames >= 0; spareFrames--) {
        prepare();
        Thread sweeper = new Thread(this::endAbandonedClosing);
        sweeper.start();
        dive();
        while (sweeper.isAlive()) {
          Thread.onSpinWait();
        }
        wrong += bench.get(atomic) == expected ? 0 : 1;
      }
      System.out.printf(
          "overflowed=%s completed=%s wrong=%d", overflows > 0, completions > 0, wrong);
    }

    private void prepare() {
      counter.offerOwnedCells();
      if (!step.equals("claim")) {
        cell = bench.ownership.cellOf(counter, 1);
        cell.add(1);
        expected++;
      }
      if (late) {
        bench.duringBarrier =
            () -> {
              throw new StackOverflowError();
            };
        assertThatThrownBy(bench.ownership::close).isInstanceOf(StackOverflowError.class);
        bench.duringBarrier = null;
      }
    }

    /**
     * A late owner with no stack left waits for this. It comes before or after that owner's store.
     */
    private void endAbandonedClosing() {
      if (late) {
        LockSupport.parkNanos(spareFrames % 2 * 5_000_000L);
        bench.ownership.close();
      }
    }

    /** Returns how far this frame is from the end of the stack. */
    private int dive() {
      int level;
      try {
        level = dive() + 1;
      } catch (StackOverflowError bottom) {
        level = 0;
      }
      try {
        if (level == spareFrames) {
          takeStep();
          completions++;
        }
      } catch (StackOverflowError inside) {
        overflows++;
      }
      return level;
    }

    private void takeStep() {
      if (reads) {
        bench.get(atomic);
        return;
      }
      if (!late || !cell.add(1)) {
        counter.tryAdd(1, 1);
      }
      expected++;
    }
  }
}
