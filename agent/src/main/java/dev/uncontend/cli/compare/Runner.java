package dev.uncontend.cli.compare;

import java.io.IOException;
import java.util.List;

/** A way to run a command once and measure it. */
interface Runner {
  /**
   * Returns when every process of the run has ended.
   *
   * @throws RunFailure if the run failed
   */
  Measurement run(List<String> command) throws IOException, InterruptedException;
}
