package dev.uncontend.it.support;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

/** The one reason to skip a test of contention. A busy machine only makes such a test slower. */
public final class Cores {
  private Cores() {}

  /** Skips the test on a machine with one core. */
  public static void assumeTwo() {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1, "contention needs two cores");
  }
}
