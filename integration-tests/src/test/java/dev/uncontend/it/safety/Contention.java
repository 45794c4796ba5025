package dev.uncontend.it.safety;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Fork;
import dev.uncontend.it.support.Jdk;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import java.nio.file.Path;

/** Real contention, long enough for the agent to find it in any mode of a JVM. */
final class Contention {
  private static final String HITS = "com.example.basic.Service.HITS";

  private static final String RACE_MILLIS = "800";

  private Contention() {}

  static void assertFound(Jdk jdk, boolean stripe, String... flags) {
    JsonReport report = race(jdk, stripe ? "stripe" : "", flags);

    assertThat(stripe ? report.striped() : report.contended()).as("%s", report).contains(HITS);
    assertThat(report.withVerdict("stripe")).as("%s", report).contains(HITS);
  }

  /** For a JVM so slow that the fight may rightly be judged not worth a repair. */
  static void assertStripedByForce(Jdk jdk, String... flags) {
    JsonReport report = race(jdk, "stripe,force", flags);

    assertThat(report.striped()).as("%s", report).contains(HITS);
  }

  /** The program checks its own total. With a repair's options it goes on until it is repaired. */
  private static JsonReport race(Jdk jdk, String repair, String... flags) {
    Cores.assumeTwo();
    Path file = Built.scratch().resolve("report.json");
    Jvm jvm = Jvm.program("com.example.basic.Service").on(jdk).flags(flags);
    Path metrics = file.resolveSibling("repairs.prom");
    Jvm watched =
        repair.isEmpty()
            ? jvm.agent("quiet", "out=" + file)
            : jvm.flags("-Drepairs=" + metrics)
                .agent("quiet,every=500ms", repair, "out=" + file, "out=" + metrics);
    try (Fork fork = watched.start()) {
      fork.send(RACE_MILLIS);
      assertThat(fork.finish().succeeded().stderr()).isEmpty();
    }
    return JsonReport.read(file);
  }
}
