package dev.uncontend.stripe.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Runs out of stack for real, in an interpreting JVM, where every call can be the one to overflow.
 */
class TableOverflowTest {
  enum Step {
    FIRST_ADD,
    LATER_ADD,
    READ
  }

  @ParameterizedTest
  @EnumSource
  void anOverflowAtAnyCallOfThisStepLosesNothing(Step step, @TempDir Path folder)
      throws IOException, InterruptedException {
    Path log = folder.resolve("output.txt");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xint",
                "--add-exports=java.base/jdk.internal.misc=ALL-UNNAMED",
                "--add-opens=java.base/java.util.concurrent.atomic=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                Diver.class.getName(),
                step.name())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("no lock is left held").isTrue();
      assertThat(Files.readString(log)).isEqualTo("overflowed=true completed=true wrong=0");
    } finally {
      process.destroyForcibly();
    }
  }

  /** Sets each case up with plenty of stack, and runs its one step with a little less each time. */
  static final class Diver {
    private static final int MAX_SPARE_FRAMES = 120;

    private final Step step;
    private Workbench bench;
    private AtomicLong atomic;
    private int spareFrames;
    private int overflows;
    private int completions;

    Diver(Step step) {
      this.step = step;
    }

    public static void main(String[] args) throws InterruptedException {
      StripeWarmUp.linkStripes();
      Thread diver = new Thread(null, new Diver(Step.valueOf(args[0]))::run, "diver", 200_000);
      diver.start();
      diver.join();
    }

    private void run() {
      int wrong = 0;
      // The first pass has room to link everything.
      for (spareFrames = MAX_SPARE_FRAMES; spareFrames >= 0; spareFrames--) {
        wrong += staysExactAndLeavesTheTable() ? 0 : 1;
      }
      System.out.printf(
          "overflowed=%s completed=%s wrong=%d", overflows > 0, completions > 0, wrong);
    }

    private boolean staysExactAndLeavesTheTable() {
      bench = new Workbench(1, true);
      atomic = new AtomicLong();
      bench.inflate(atomic);
      long expected = 0;
      if (step != Step.FIRST_ADD) {
        bench.add(atomic, 1, 1);
        expected++;
      }
      int before = completions;
      dive();
      expected += step == Step.READ ? 0 : completions - before;

      bench.add(atomic, 1, 1);
      boolean exact = bench.get(atomic) == expected + 1;
      StripedCounter counter = bench.counterOf(atomic);
      counter.drop();
      bench.table.remove(counter);
      return exact && bench.table.counters().isEmpty();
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
          if (step == Step.READ) {
            bench.get(atomic);
          } else {
            bench.add(atomic, 1, 1);
          }
          completions++;
        }
      } catch (StackOverflowError inside) {
        overflows++;
      }
      return level;
    }
  }
}
