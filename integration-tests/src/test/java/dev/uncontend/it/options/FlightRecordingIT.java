package dev.uncontend.it.options;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Fork;
import dev.uncontend.it.support.Jdk;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Run;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class FlightRecordingIT {
  private static final String FIELD = "name = \"com.example.live.Running.IN_LOOP\"";

  private final Path recording = Built.scratch().resolve("app.jfr");

  @Test
  void jfrPrintShowsTheHotspots() {
    Jvm jvm = Jvm.program("com.example.live.Running", "calm").agent("jfr", "quiet", "sample=1");
    try (Fork fork = jvm.flags("-XX:StartFlightRecording").start()) {
      fork.awaitLine("ready");

      fork.await("an event for the field", () -> printed(fork).contains(FIELD));

      assertThat(printed(fork)).contains("uncontend.Contention {", "verdict = ", "retries = 0");
      assertThat(fork.finish().succeeded().stderr()).isEmpty();
    }
  }

  @Test
  void aRuntimeWithoutTheRecorderIsToldSoAndStillReports() {
    Run run =
        Jvm.program("com.example.java8.Hello", "0")
            .flags("--limit-modules=java.base,java.instrument")
            .agent("jfr")
            .run()
            .succeeded();

    assertThat(run.stderr()).contains("no jdk.jfr module", "samples");
  }

  private String printed(Fork fork) {
    Jdk.CURRENT.run("jcmd", Long.toString(fork.pid()), "JFR.dump", "filename=" + recording);
    return Jdk.CURRENT
        .run("jfr", "print", "--events", "uncontend.Contention", recording.toString())
        .stdout();
  }
}
