package dev.uncontend.it.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A class that the agent rewrites, restores or reads must look the same to the application. */
class RetransformationIT {
  private final Path folder = Built.scratch();

  @ParameterizedTest
  @MethodSource("dev.uncontend.it.support.Jdk#supported")
  void parameterNamesSurviveALateStartAndAStop(Jdk jdk) throws IOException {
    try (Fork target = Live.ready(bound().on(jdk))) {
      JsonReport report = stripeAndStop(target, "final java.lang.String owner");

      assertThat(report.striped()).contains("Plain.COUNT", "Bound$Incomplete.COUNT");
    }
  }

  @ParameterizedTest
  @MethodSource("jdksWithRecords")
  void aRecordThatTheJvmWouldCorruptIsLeftAloneWithANote(Jdk jdk) throws IOException {
    try (Fork target = Live.ready(compile("Records", 17).on(jdk))) {
      JsonReport report = stripeAndStop(target, "java.lang.String name");

      assertThat(report.striped()).containsExactly("Records$Plain.count");
      assertThat(report.json().texts("notes"))
          .anyMatch(note -> note.matches("Records.Annotated .*type annotations.*"));
    }
  }

  @ParameterizedTest
  @MethodSource("dev.uncontend.it.support.Jdk#supported")
  void aClassWithNoClassFileIsNamedWithoutBeingRedefined(Jdk jdk) throws IOException {
    Jvm jvm = bound().on(jdk).in(folder).flags("-Xlog:redefine+class+load:file=redefined.log");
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

  /** Checks that reflection shows the same before, during and after, and returns the report. */
  private JsonReport stripeAndStop(Fork target, String parameter) {
    String before = seenBy(target);
    assertThat(before).contains(parameter);
    Path report = folder.resolve("report.json");

    Live.run("start", target, "stripe,force").succeeded();
    assertThat(seenBy(target)).as("while striping").isEqualTo(before);
    Live.run("stop", target, "-o", report.toString()).succeeded();
    assertThat(seenBy(target)).as("after the stop").isEqualTo(before);

    target.finish().succeeded();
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
