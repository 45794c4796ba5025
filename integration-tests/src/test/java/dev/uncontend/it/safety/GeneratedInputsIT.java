package dev.uncontend.it.safety;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Run;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Forks the checks of the agent's own test sources on inputs that are too big for a unit test. */
class GeneratedInputsIT {
  private static final List<Path> AGENT_CLASSES =
      List.of(
          Built.ROOT.resolve("agent/target/classes"),
          Built.ROOT.resolve("agent/target/test-classes"));

  /** Each argument is folders of jars that make one class path. */
  @Tag("ci")
  @Execution(ExecutionMode.CONCURRENT)
  @ParameterizedTest
  @ValueSource(
      strings = {
        "spring-boot spring-boot-loader",
        "app-tomcat",
        "hadoop-opscount",
        "netty-longcounter",
        "netty-refcount jetty-counterstatistic rocketmq-statsitem sentinel-threadnum yammer-meter",
        "mockito jacoco opentelemetry",
        "old-tools kotlin",
        "scala"
      })
  void everyClassOfRealJarsIsRewrittenVerifiedAndAnalysed(String folders) {
    Run run =
        Jvm.java("dev.uncontend.stripe.rewrite.EveryClass")
            .arguments(
                Built.jars(folders.split(" ")).stream().map(Path::toString).toArray(String[]::new))
            .flags("--add-exports=java.base/jdk.internal.misc=ALL-UNNAMED", "-XX:+UseSerialGC")
            .classPath(AGENT_CLASSES)
            .classPath(List.of(Built.ADDERS))
            .classPath(Built.jars("asm"))
            .limit(Duration.ofMinutes(5))
            .run()
            .succeeded();
    System.out.println(folders + ": " + run.stdout().replace('\n', ' '));

    assertThat(run.value("failures")).isEqualTo("[]");
    assertThat(run.count("verified")).isPositive();
    assertThat(run.count("traces")).isGreaterThan(run.count("classes"));
  }

  @Tag("fuzz")
  @Test
  void theFuzzerFindsNoOptionsThatBreakTheParser() {
    int seconds = Integer.getInteger("uncontend.fuzzSeconds", 60);

    Run run =
        Jvm.java(
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=dev.uncontend.config.OptionFuzzer",
                "--instrumentation_includes=dev.uncontend.config.**",
                "-max_total_time=" + seconds)
            .classPath(AGENT_CLASSES)
            .classPath(Built.jars("jazzer"))
            .limit(Duration.ofSeconds(seconds + 60))
            .run()
            .succeeded();

    List<String> totals = run.stderr().lines().filter(line -> line.contains("DONE")).toList();
    System.out.println(totals);
    assertThat(totals).hasSize(1);
  }
}
