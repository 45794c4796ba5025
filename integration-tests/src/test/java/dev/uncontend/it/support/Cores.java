package dev.uncontend.it.support;

import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.function.Supplier;

/** Keeps tests that need real contention independent of the machine and its scheduler. */
public final class Cores {
  private static final int ATTEMPTS = 6;

  /** Two workers that used this many cores ran side by side for half their time. */
  private static final double PARALLEL = 1.5;

  private Cores() {}

  /** Skips the test on a machine with one core. */
  public static void assumeTwo() {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1, "contention needs two cores");
  }

  /**
   * Repeats a run until its {@code cores=} line shows that its threads ran side by side, and skips
   * the test if they never do. The report has no say in this.
   */
  public static Profile inParallel(Supplier<Profile> attempt) {
    assumeTwo();
    for (int i = 0; i < ATTEMPTS; i++) {
      Profile profile = attempt.get();
      if (Double.parseDouble(profile.run().value("cores")) >= PARALLEL) {
        return profile;
      }
    }
    return abort("the machine is too busy to run two threads side by side");
  }
}
