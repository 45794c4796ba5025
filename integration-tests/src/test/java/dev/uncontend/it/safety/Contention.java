package dev.uncontend.it.safety;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Fork;
import dev.uncontend.it.support.Jdk;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import java.nio.file.Files;
import java.nio.file.Path;

/** Real contention, kept up until the agent has seen it. */
final class Contention {
  private static final String HITS = "com.example.basic.Service.HITS";

  private Contention() {}

  /** The program checks its own total after each burst. */
  static void assertFound(Jdk jdk, boolean stripe, String... flags) {
    Cores.assumeTwo();
    Path file = Built.scratch().resolve("report.json");
    Jvm jvm = Jvm.program("com.example.basic.Service").on(jdk).flags(flags);
    try (Fork fork =
        jvm.agent(stripe ? "quiet,stripe" : "quiet", "every=50ms,out=" + file).start()) {
      do {
        fork.send("200");
        fork.awaitLine("hits=");
      } while (!Files.exists(file) || !shows(JsonReport.read(file), stripe));
      assertThat(fork.finish().succeeded().stderr()).isEmpty();
    }
    assertThat(JsonReport.read(file).withVerdict("stripe")).contains(HITS);
  }

  private static boolean shows(JsonReport report, boolean striped) {
    return (striped ? report.striped() : report.contended()).contains(HITS);
  }
}
