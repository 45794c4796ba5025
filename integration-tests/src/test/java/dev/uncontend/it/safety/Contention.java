package dev.uncontend.it.safety;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Fork;
import dev.uncontend.it.support.Jdk;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import java.nio.file.Path;

/** Real contention, long enough for the agent to find it in the slowest mode of a JVM. */
final class Contention {
  private static final String HITS = "com.example.basic.Service.HITS";

  private static final String RACE_MILLIS = "800";

  private Contention() {}

  /** The program checks its own total. Under {@code stripe} it goes on until it is repaired. */
  static void assertFound(Jdk jdk, boolean stripe, String... flags) {
    Cores.assumeTwo();
    Path file = Built.scratch().resolve("report.json");
    Jvm jvm = Jvm.program("com.example.basic.Service").on(jdk).flags(flags);
    Path metrics = file.resolveSibling("repairs.prom");
    Jvm watched =
        stripe
            ? jvm.flags("-Drepairs=" + metrics)
                .agent("quiet,stripe,every=500ms", "out=" + file, "out=" + metrics)
            : jvm.agent("quiet", "out=" + file);
    try (Fork fork = watched.start()) {
      fork.send(RACE_MILLIS);
      assertThat(fork.finish().succeeded().stderr()).isEmpty();
    }
    JsonReport report = JsonReport.read(file);
    assertThat(stripe ? report.striped() : report.contended()).as("%s", report).contains(HITS);
    assertThat(report.withVerdict("stripe")).as("%s", report).contains(HITS);
  }
}
