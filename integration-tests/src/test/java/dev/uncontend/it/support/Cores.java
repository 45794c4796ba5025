package dev.uncontend.it.support;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The one reason to skip a test of contention. A busy machine only makes such a test slower. */
public final class Cores {
  private Cores() {}

  /** Skips the test on a machine with one core. */
  public static void assumeTwo() {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1, "contention needs two cores");
  }

  /** The number of one core that this process may run on, for {@code taskset}. */
  public static String first() throws IOException {
    Matcher allowed =
        Pattern.compile("Cpus_allowed_list:\\s*(\\d+)")
            .matcher(Files.readString(Path.of("/proc/self/status")));
    if (!allowed.find()) {
      throw new AssertionError("the kernel does not list the allowed cores");
    }
    return allowed.group(1);
  }
}
