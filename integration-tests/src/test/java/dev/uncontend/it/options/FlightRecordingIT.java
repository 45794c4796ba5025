package dev.uncontend.it.options;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Fork;
import dev.uncontend.it.support.Jdk;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Run;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class FlightRecordingIT {
  private static final String FIELD = "name = \"com.example.live.Running.IN_LOOP\"";

  private final Path recording = Built.scratch().resolve("app.jfr");

  @Test
  void jfrPrintShowsTheHotspots() {
    Jvm jvm = Jvm.program("com.example.live.Running", "calm").agent("jfr", "quiet");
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
    tool("jcmd", Long.toString(fork.pid()), "JFR.dump", "filename=" + recording);
    return tool("jfr", "print", "--events", "uncontend.Contention", recording.toString());
  }

  private static String tool(String name, String... arguments) {
    ProcessBuilder builder = new ProcessBuilder(Jdk.CURRENT.tool(name).toString());
    builder.command().addAll(List.of(arguments));
    try {
      return new String(builder.start().getInputStream().readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
