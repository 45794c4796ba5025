package dev.uncontend.it.profiling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Json;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a report says about a field besides its cost, in a run whose every write is sampled. */
class RowDetailsIT {
  private static final String PROGRAM = "com.example.finding.Contended";
  private static final int STEPS = 3;

  private static JsonReport report;

  @BeforeAll
  static void writeEachField() {
    report = Jvm.program(PROGRAM).steps(STEPS).profile("sample=1").report();
  }

  @Test
  void aFieldHasItsThreadsAndItsInstances() {
    Json hotspot = report.hotspot(PROGRAM + ".gauge");

    assertThat(hotspot.count("threads")).isEqualTo(2);
    assertThat(hotspot.texts("threadNames")).containsExactlyInAnyOrder("worker-0", "worker-1");
    assertThat(hotspot.count("instances")).isOne();
  }

  @Test
  void aDeepStackIsKeptWhole() {
    List<String> frames =
        report.hotspot(PROGRAM + ".deep").objects("stacks").get(0).texts("frames");

    assertThat(frames).startsWith("java.lang.Thread.run").endsWith(PROGRAM + ".addFromDeepDown");
    assertThat(frames).filteredOn("com.example.threads.Depth.descend"::equals).hasSize(150);
  }

  @Test
  void anArrayShowsItsHottestIndexesFirst() {
    List<Json> elements = report.hotspot(PROGRAM + ".buckets").objects("elements");

    assertThat(elements).map(element -> element.count("index")).containsExactly(41L, 7L);
    assertThat(elements)
        .map(element -> element.count("operations"))
        .containsExactly(6L * STEPS, 2L * STEPS);
  }

  @ParameterizedTest
  @CsvSource({
    "java.util.Random.seed, roll",
    "java.util.concurrent.LinkedBlockingQueue.count, passThrough"
  })
  void anAtomicInsideTheJdkShowsTheFirstApplicationFrame(String field, String method) {
    Json caller = report.hotspot(field).object("caller");

    assertThat(caller.text("class")).isEqualTo(PROGRAM);
    assertThat(caller.text("method")).isEqualTo(method);
    assertThat(caller.count("line")).isPositive();
  }

  @Test
  void theReportNamesItsFormatAndMachine() {
    Json environment = report.json().object("environment");

    assertThat(report.json().count("format")).isOne();
    assertThat(environment.text("java")).isEqualTo(System.getProperty("java.version"));
    assertThat(environment.text("arch")).isEqualTo(System.getProperty("os.arch"));
    assertThat(environment.count("cores")).isEqualTo(Runtime.getRuntime().availableProcessors());
  }
}
