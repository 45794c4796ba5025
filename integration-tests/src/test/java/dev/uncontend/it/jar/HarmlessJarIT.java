package dev.uncontend.it.jar;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Jdk;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Run;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A project that depends on the agent's jar has it on its class path or its module path. */
class HarmlessJarIT {
  private static final String JARS = Built.AGENT + File.pathSeparator + Built.ADDERS;

  private final Path project = Built.scratch();

  @BeforeEach
  void writeAProgramThatUsesAnAtomic() throws IOException {
    Files.writeString(
        project.resolve("Count.java"),
        """
        import java.util.concurrent.atomic.*;

        public class Count {
          public static void main(String[] args) {
            System.out.println("count=" + new AtomicLong().incrementAndGet());
          }
        }
        """);
  }

  @Test
  void theEclipseCompilerWorksWithItOnTheClassPath() {
    Jvm.java("-jar", Built.jars("ecj").get(0).toString(), "-11", "-cp", JARS, "Count.java")
        .in(project)
        .run()
        .succeeded();

    assertThat(Jvm.java("-cp", ".", "Count").in(project).run().count("count")).isOne();
  }

  @ParameterizedTest
  @MethodSource("dev.uncontend.it.support.Jdk#oldestAndNewest")
  void aProgramCompilesAndRunsWithItOnTheModulePath(Jdk jdk) {
    Run run = withModules(Jvm.java("Count.java")).on(jdk).in(project).run().succeeded();

    assertThat(run.count("count")).isOne();
    assertThat(run.stderr()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("dev.uncontend.it.support.Jdk#oldestAndNewest")
  void theAgentStartsWhileItsJarIsAlsoAModule(Jdk jdk) {
    Jvm jvm = withModules(Jvm.program("com.example.java8.Hello", "0")).on(jdk);

    assertThat(jvm.profile("stripe", "quiet").run().stderr()).isEmpty();
  }

  private static Jvm withModules(Jvm jvm) {
    return jvm.flags("--module-path", JARS, "--add-modules", "ALL-MODULE-PATH");
  }
}
