package dev.uncontend.it.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Fork;
import dev.uncontend.it.support.Jdk;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every process here is one that the test has started. */
@EnabledOnOs(OS.LINUX)
class RefusalsIT {
  private static final String DISABLE = "-XX:+DisableAttachMechanism";

  @Test
  void aProcessThatDoesNotExist() {
    assertRefused(Live.command("attach", Integer.MAX_VALUE).run(), "no process", "'list'");
  }

  @Test
  void aProcessThatIsNoJvmIsNotSignalled() throws IOException {
    assertSurvives(new ProcessBuilder("cat"), "not a JVM but cat", "'list'");
  }

  @Test
  void anotherUsersProcessThatIsNoJvmIsNotSignalledByRoot() throws IOException {
    assumeTrue(System.getProperty("user.name").equals("root"), "only root can change user");
    assertSurvives(new ProcessBuilder("setpriv", "--reuid=nobody", "cat"), "not a JVM but cat");
  }

  @Test
  void aJvmWithAttachDisabledPrintsNoThreadDump() throws IOException {
    Path options = Files.writeString(Built.scratch().resolve("options"), DISABLE + "\n");
    assertUnharmed(Live.calm().flags(DISABLE), DISABLE, "-javaagent");
    assertUnharmed(Live.calm().flags("@" + options, "-XX:-UsePerfData"), DISABLE);
    assertUnharmed(
        Live.calm().flags("-XX:-UsePerfData").environment("JAVA_TOOL_OPTIONS", DISABLE), DISABLE);
  }

  @Test
  void aJvmThatRefusesAgents() {
    assertUnharmed(
        Live.calm().flags("-XX:-EnableDynamicAgentLoading"), "-XX:+EnableDynamicAgentLoading");
  }

  @Test
  void theAdviceForAnAgentThatCannotBeReachedWorks() {
    Path folder = Built.scratch();
    Jvm jvm =
        Live.calm()
            .in(folder)
            .flags("-XX:-EnableDynamicAgentLoading")
            .agent("quiet", "out=live.json", "every=50ms");
    try (Fork target = Live.ready(jvm)) {
      for (String command : List.of("dump", "status", "stop")) {
        assertRefused(
            Live.run(command, target),
            "-XX:+EnableDynamicAgentLoading",
            "even under -javaagent",
            "out=FILE,every=");
      }
      target.await("the report", () -> Files.exists(folder.resolve("live.json")));
      assertThat(JsonReport.read(folder.resolve("live.json")).json().number("seconds"))
          .isPositive();
      target.finish().succeeded();
    }
  }

  @Test
  void aCommandLineWithoutTheAttachModule() {
    try (Fork target = Live.ready(Live.calm())) {
      Jvm bare = Live.command("start", target.pid()).flags("--limit-modules=java.base");
      assertRefused(bare.run(), "jdk.attach", "full JDK");
    }
  }

  @Test
  void aJava8Jvm() {
    try (Fork target = Jvm.program("com.example.java8.Waiting").on(Jdk.assume(8)).start()) {
      target.awaitLine("ready");
      assertRefused(Live.run("start", target), "Java 1.8", "Java 11 or later");
      assertThat(target.finish().succeeded().stderr()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "attach, 'stripe,trial', stripe",
    "start, stripe, stripe",
    "attach, volatiles=com.example.*, volatiles",
    "start, volatiles=com.example.*, volatiles"
  })
  void whatMustRewriteTheApplicationsClasses(String command, String options, String culprit) {
    try (Fork target = Live.ready(Live.calm().flags("-Xlog:redefine+class+load"))) {
      Run run = Live.run(command, target, options);

      assertThat(run.exitCode()).as("%s", run).isNotZero();
      assertThat(run.stderr()).hasLineCount(1).contains(culprit, "-javaagent");
      assertThat(target.finish().succeeded().stdout()).isEqualTo("ready\nexact=true\n");
    }
  }

  @Test
  void badOptionsNeverReachTheJvm() {
    Run run = Live.command("start", Integer.MAX_VALUE, "strpe").run().exitedWith(2);

    assertThat(run.stderr()).hasLineCount(1).contains("'strpe'", "'stripe'");
  }

  private static void assertSurvives(ProcessBuilder cat, String... words) throws IOException {
    Process process = cat.start();
    try {
      assertThat(echo(process)).isEqualTo('x');
      assertRefused(Live.command("start", process.pid()).run(), words);
      assertThat(echo(process)).isEqualTo('x');
    } finally {
      process.destroyForcibly();
    }
  }

  private static int echo(Process cat) throws IOException {
    cat.getOutputStream().write('x');
    cat.getOutputStream().flush();
    return cat.getInputStream().read();
  }

  private static void assertUnharmed(Jvm jvm, String... words) {
    try (Fork target = Live.ready(jvm)) {
      assertRefused(Live.run("start", target), words);
      assertThat(target.finish().succeeded().stdout()).isEqualTo("ready\nexact=true\n");
    }
  }

  private static void assertRefused(Run run, String... words) {
    assertThat(run.exitedWith(1).stderr()).hasLineCount(1).contains(words);
  }
}
