package dev.uncontend.it.safety;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Jvm;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each other agent is given once before this one and once after it. */
@Tag("ci")
class OtherAgentsIT {
  /** An agent that adds to the boot class path makes the JVM warn, with the time in the text. */
  private static final String NO_SHARING = "-Xshare:off";

  private static Application beside(Supplier<Jvm> jvm, String otherAgent, boolean otherFirst) {
    String flag = "-javaagent:" + otherAgent;
    return otherFirst
        ? new Application(() -> jvm.get().flags(NO_SHARING, flag))
        : new Application(jvm, NO_SHARING, flag);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void jacoco(boolean otherFirst, @TempDir Path directory) {
    Path coverage = directory.resolve("jacoco.exec");
    String jacoco = Built.jars("jacoco").get(0) + "=append=false,destfile=" + coverage;

    beside(() -> Application.program("Steady"), jacoco, otherFirst)
        .assertUnharmed(Application.ALL_HITS);

    assertThat(coverage).content(StandardCharsets.ISO_8859_1).contains("com/example/safety/Hits");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void mockitosInlineMockMaker(boolean otherFirst) {
    List<Path> jars = Built.jars("mockito");
    String mockito =
        jars.stream()
            .map(Path::toString)
            .filter(jar -> jar.contains("mockito-core"))
            .findFirst()
            .orElseThrow();

    beside(() -> Jvm.company("Mocks").classPath(jars), mockito, otherFirst)
        .assertUnharmed(Application.ALL_HITS);

    Application verifying =
        beside(() -> Jvm.company("Mocks", "verify").classPath(jars), mockito, otherFirst);
    assertThat(verifying.alone().stdout()).contains("stubbed=49", "verified=42", "verified=1000");
    for (String options : List.of("quiet", "quiet,stripe", Mode.STRIPE.options)) {
      assertThat(verifying.runUnharmed(options).names()).contains(Application.HITS);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void openTelemetry(boolean otherFirst) {
    Supplier<Jvm> steady =
        () ->
            Application.program("Steady")
                .flags(
                    "-Dotel.traces.exporter=none",
                    "-Dotel.metrics.exporter=none",
                    "-Dotel.logs.exporter=none",
                    "-Dotel.javaagent.logging=none");

    beside(steady, Built.jars("opentelemetry").get(0).toString(), otherFirst)
        .assertUnharmedAfterBusyStart(Application.ALL_HITS);
  }
}
