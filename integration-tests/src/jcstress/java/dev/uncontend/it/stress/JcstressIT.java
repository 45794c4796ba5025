package dev.uncontend.it.stress;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.openjdk.jcstress.Main;
import org.openjdk.jcstress.infra.runners.TestList;

/**
 * Runs every jcstress test of this package in JVMs under {@code stripe,force}. Each test must keep
 * its atomic in a field of its own class, which is how the reports show that it ran on stripes.
 * {@code -Djcstress.args} holds the options, and {@code -Djcstress.minutes} the time limit.
 */
class JcstressIT {
  private static final String CONTROL = AlwaysForbidden.class.getName();

  @Test
  void noTestSeesAForbiddenOutcome() throws IOException {
    List<String> tests = TestList.tests().stream().filter(test -> !test.equals(CONTROL)).toList();
    Cores.assumeTwo();
    Path reports = Built.scratch();
    String agent =
        "-javaagent:" + Built.AGENT + "=stripe,force,quiet,out=" + reports.resolve("%p.json");

    jcstress(tests)
        .arguments(System.getProperty("jcstress.args").split(" +"))
        .arguments("-jvmArgsPrepend", agent)
        .limit(Duration.ofMinutes(Long.getLong("jcstress.minutes", 15)))
        .run()
        .succeeded();

    List<String> striped = stripedFields(reports);
    assertThat(tests)
        .isNotEmpty()
        .allSatisfy(
            test ->
                assertThat(striped)
                    .as("the striped fields in %s", reports)
                    .anyMatch(field -> field.startsWith(test + ".")));
  }

  @Test
  void aForbiddenOutcomeFailsTheRun() {
    Run run = jcstress(List.of(CONTROL)).arguments("-m", "sanity", "-sc", "false").run();

    assertThat(run.exitedWith(1).stderr()).contains(CONTROL, "forbidden");
  }

  private static Jvm jcstress(List<String> tests) {
    return Jvm.java("-cp", System.getProperty("java.class.path"), Main.class.getName())
        .arguments("-t", "^(" + String.join("|", tests) + ")$");
  }

  /** jcstress writes the name of a nested class with a dot, and a report with a dollar sign. */
  private static List<String> stripedFields(Path reports) throws IOException {
    try (Stream<Path> files = Files.list(reports)) {
      return files
          .filter(file -> file.toString().endsWith(".json"))
          .flatMap(file -> JsonReport.read(file).striped().stream())
          .map(field -> field.replace('$', '.'))
          .distinct()
          .toList();
    }
  }
}
