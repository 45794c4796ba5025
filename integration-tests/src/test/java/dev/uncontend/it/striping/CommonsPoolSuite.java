package dev.uncontend.it.striping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Fork;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Run;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs the tests that Apache Commons Pool publishes for its pools, which count what they create,
 * lend and destroy with discarded adds. The profile {@code library-suite} runs this class.
 */
class CommonsPoolSuite {
  private static final String POOL = "org.apache.commons.pool2.impl.";

  /**
   * A line of JUnit's tree in its ASCII theme, up to the outcome. A slow test also shows its time.
   */
  private static final Pattern OUTCOME =
      Pattern.compile("-- (.*?)(?: \\d+ ms)? (\\[(?:OK|X|A|S)\\])");

  @Execution(ExecutionMode.CONCURRENT)
  @ParameterizedTest
  @ValueSource(
      strings = {
        "TestGenericObjectPool",
        "TestGenericKeyedObjectPool",
        "TestAbandonedObjectPool",
        "TestAbandonedKeyedObjectPool",
        "TestBaseGenericObjectPool"
      })
  void everyTestEndsAsItDoesWithNoAgent(String testClass, @TempDir Path directory) {
    Path json = directory.resolve("report.json");
    // The tests mostly sleep, so all runs can share the machine.
    try (Fork plain = suite(testClass).start();
        Fork striped =
            suite(testClass).agent("stripe,updaters=*,force,quiet", "out=" + json).start()) {
      List<String> expected = outcomes(plain.finish().succeeded());

      assertThat(outcomes(striped.finish().succeeded()))
          .anyMatch(line -> line.startsWith("test"))
          .containsExactlyInAnyOrderElementsOf(expected);
    }
    assertThat(JsonReport.read(json).striped()).anyMatch(name -> name.startsWith(POOL));
  }

  private static Jvm suite(String testClass) {
    return Jvm.java(
            "org.junit.platform.console.ConsoleLauncher",
            "execute",
            "--disable-banner",
            "--disable-ansi-colors",
            "--details-theme=ascii",
            "--select-class",
            POOL + testClass)
        .classPath(Built.jars("library-suite"))
        .limit(Duration.ofMinutes(10));
  }

  private static List<String> outcomes(Run run) {
    return OUTCOME
        .matcher(run.stdout())
        .results()
        .map(result -> result.group(1) + " " + result.group(2))
        .toList();
  }
}
