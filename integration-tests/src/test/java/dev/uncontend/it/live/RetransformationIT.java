package dev.uncontend.it.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.EarlierAgent;
import dev.uncontend.it.support.Fork;
import dev.uncontend.it.support.Jdk;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A class that the agent rewrites, restores or reads must look the same to the application. */
@Tag("ci")
class RetransformationIT {
  private static final String LOG_REDEFINITIONS = "-Xlog:redefine+class+load:file=redefined.log";

  private final Path folder = Built.scratch();

  /** A loop that is running in a retransformed class can stay in the interpreter for good. */
  @ParameterizedTest
  @ValueSource(strings = {"stripe,volatiles=com.example.*", "stripe,updaters=*,sample=off"})
  void neitherARepairNorAStopRetransformsAClassOfTheApplication(String options) throws IOException {
    Cores.assumeTwo();
    try (Fork target = Live.ready(Live.busy().in(folder).flags(LOG_REDEFINITIONS).agent(options))) {
      Live.dumpUntil(
          target, dump -> dump.striped().containsAll(List.of(Live.IN_LOOP, Live.IN_CALL)));
      Live.run("stop", target).succeeded();

      assertThat(target.finish().succeeded().value("exact")).isEqualTo("true");
    }
    assertOnlyTheJdkWasRetransformed();
  }

  @Test
  void norDoesALateBeginningOrTheEndOfTheDuration() throws IOException {
    Jvm jvm = Live.calm().in(folder).flags(LOG_REDEFINITIONS);
    String options = "stripe,force,volatiles=com.example.*,delay=300ms,duration=1s,out=report.json";
    try (Fork target = Live.ready(jvm.agent(options))) {
      target.await("the report", () -> Files.exists(folder.resolve("report.json")));
      target.await(
          "the end", () -> !Live.run("status", target).succeeded().stdout().startsWith("running"));

      assertThat(target.finish().succeeded().value("exact")).isEqualTo("true");
    }
    assertOnlyTheJdkWasRetransformed();
  }

  @ParameterizedTest
  @MethodSource("dev.uncontend.it.support.Jdk#supported")
  void parameterNamesSurviveInClassesThatLoadedBeforeTheAgent(Jdk jdk) throws IOException {
    JsonReport report =
        stripePreloaded(
            bound().on(jdk), "final java.lang.String owner", "Plain", "Bound$Incomplete");

    assertThat(report.striped()).contains("Plain.COUNT", "Bound$Incomplete.COUNT");
  }

  @ParameterizedTest
  @MethodSource("jdksWithRecords")
  void aLoadedRecordThatTheJvmWouldCorruptIsLeftAloneWithANote(Jdk jdk) throws IOException {
    JsonReport report =
        stripePreloaded(
            compile("Records", 17).on(jdk),
            "java.lang.String name",
            "Records$Plain",
            "Records$Annotated");

    assertThat(report.striped()).containsExactly("Records$Plain.count");
    assertThat(report.json().texts("notes"))
        .anyMatch(note -> note.matches("Records.Annotated .*type annotations.*"));
  }

  @ParameterizedTest
  @MethodSource("dev.uncontend.it.support.Jdk#supported")
  void aClassWithNoClassFileIsNamedWithoutBeingRedefined(Jdk jdk) throws IOException {
    Jvm jvm = bound().on(jdk).in(folder).flags(LOG_REDEFINITIONS);
    try (Fork target = Live.ready(jvm.agent("sample=1", "quiet"))) {
      String before = seenBy(target);

      // Both copies of the class count under this name, and only one has a class file.
      Live.dumpUntil(target, report -> report.hotspot("Plain.COUNT").count("operations") > 15_000);

      assertThat(seenBy(target)).isEqualTo(before);
      assertThat(target.finish().succeeded().stderr()).doesNotContain("uncontend:");
      assertThat(target.stdout().lines()).allMatch(line -> line.matches("ready|seen=.*"));
    }
    assertThat(folder.resolve("redefined.log"))
        .content()
        .contains("AtomicLong")
        .doesNotContain("redefined name=Plain");
  }

  static List<Jdk> jdksWithRecords() {
    return Jdk.all().stream().filter(jdk -> jdk.version() >= 17).toList();
  }

  private void assertOnlyTheJdkWasRetransformed() throws IOException {
    assertThat(Files.readAllLines(folder.resolve("redefined.log")))
        .filteredOn(line -> line.contains("redefined name="))
        .anyMatch(line -> line.contains("AtomicLong"))
        .allMatch(line -> line.matches(".*redefined name=(java|jdk|sun)\\..*"));
  }

  /** Checks that reflection shows what it shows with no agent, and returns the report. */
  private JsonReport stripePreloaded(Jvm jvm, String parameter, String... preloaded)
      throws IOException {
    String expected;
    try (Fork alone = Live.ready(jvm)) {
      expected = seenBy(alone);
    }
    assertThat(expected).contains(parameter);
    for (String name : preloaded) {
      jvm.flags(EarlierAgent.flag("com.example.striping.Preloaded") + "=" + name);
    }
    Path report = folder.resolve("report.json");
    try (Fork target = Live.ready(jvm.classPath(List.of(Built.PROGRAMS)).agent("stripe,force"))) {
      assertThat(seenBy(target)).as("while striping").isEqualTo(expected);
      Live.run("stop", target, "-o", report.toString()).succeeded();
      assertThat(seenBy(target)).as("after the stop").isEqualTo(expected);
      target.finish().succeeded();
    }
    return JsonReport.read(report);
  }

  private static String seenBy(Fork target) {
    target.send("");
    return target.awaitLine("seen=");
  }

  private Jvm bound() throws IOException {
    Jvm jvm = compile("Bound", 11);
    Files.delete(folder.resolve("Bound$Missing.class"));
    return jvm;
  }

  /** These programs need compiler options that the others are not built with. */
  private Jvm compile(String name, int release) throws IOException {
    Path source = folder.resolve(name + ".java");
    try (InputStream in = getClass().getResourceAsStream("/retransformed/" + name + ".java.txt")) {
      Files.copy(in, source);
    }
    String[] arguments = {"-parameters", "-proc:none", "--release=" + release, source.toString()};
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    return Jvm.java(name).classPath(List.of(folder));
  }
}
