package dev.uncontend.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.uncontend.config.OptionParser;
import dev.uncontend.model.Counts;
import dev.uncontend.model.Environment;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import dev.uncontend.model.StripingSummary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The counters belong to the process, so each test has fields of its own. */
class PrometheusOutputTest {
  private static final String PROFILED = "uncontend_profiled_seconds_total";
  private static final String CPU = "uncontend_cpu_seconds_total";

  @TempDir Path folder;

  private final Map<String, Double> latest = new HashMap<>();
  private Outputs session;

  @BeforeEach
  void startASession() {
    session = new Outputs(OptionParser.parse("quiet,out=app.prom"), folder.toFile());
  }

  @Test
  void roundingDoesNotLowerTheCpuTime() throws IOException {
    double start = write(report(0, 0)).get(CPU);
    for (double seconds = 4; seconds < 20; seconds += 0.37) {
      assertThat(write(report(seconds, 7.28 / seconds)).get(CPU))
          .isCloseTo(start + 7.28, within(1e-6));
    }
  }

  @Test
  void anEstimateThatIsLoweredWaitsAndIsNotCountedTwice() throws IOException {
    String lost = series("lost_seconds", "Capped.hits");

    assertThat(write(report(1, 2, field("Capped.hits", 10, 8))).get(lost)).isEqualTo(8);
    assertThat(write(report(2, 2, field("Capped.hits", 20, 6))).get(lost)).isEqualTo(8);
    assertThat(write(report(3, 2, field("Capped.hits", 30, 9))).get(lost)).isEqualTo(9);
  }

  @Test
  void theLastReportLowersNothing() throws IOException {
    write(report(1, 2, field("Last.hits", 10, 8)));
    session.writeLast(report(2, 0.5, field("Last.hits", 11, 6)), false);

    assertThat(read()).containsEntry(series("writes", "Last.hits"), 11.0);
  }

  @Test
  void anEvictedFieldGoesOnFromItsLastValue() throws IOException {
    String writes = series("writes", "Evicted.hits");
    write(report(1, 2, field("Evicted.hits", 10, 1)));

    assertThat(write(report(2, 2))).doesNotContainKey(writes);
    assertThat(write(report(3, 2, field("Evicted.hits", 12, 1)))).containsEntry(writes, 22.0);
    assertThat(write(report(4, 2, field("Evicted.hits", 3, 1)))).containsEntry(writes, 25.0);
  }

  @Test
  void aFieldThatWasOnlyCrowdedOutIsNotCountedTwice() throws IOException {
    String writes = series("writes", "Crowded.hits");
    Hotspot[] crowd = fields("Crowd", 51, 10);
    crowd[50] = field("Crowded.hits", 15, 1);
    write(report(1, 2, field("Crowded.hits", 10, 1)));

    assertThat(write(report(2, 2, crowd))).doesNotContainKey(writes);
    assertThat(write(report(3, 2, field("Crowded.hits", 20, 1)))).containsEntry(writes, 20.0);
  }

  @Test
  void aReportThatWasOvertakenByALaterOneChangesNothing() throws IOException {
    Map<String, Double> later = write(report(2, 2, field("Overtaken.hits", 20, 2)));

    assertThat(write(report(1, 2, field("Overtaken.hits", 10, 1)))).isEqualTo(later);
  }

  @Test
  void aSecondSessionAddsToTheFirst() throws IOException {
    Map<String, Double> first = write(report(5, 2, field("Again.hits", 10, 1)));
    startASession();

    assertThat(write(report(1, 2, field("Again.hits", 30, 1))))
        .containsEntry(PROFILED, first.get(PROFILED) + 1)
        .containsEntry(CPU, first.get(CPU) + 2)
        .containsEntry(series("writes", "Again.hits"), 40.0);
  }

  @Test
  void aFieldThatReturnsAfterThousandsOfOthersDoesNotFallAndCountsOn() throws IOException {
    String writes = series("writes", "Forgotten.hits");
    write(report(1, 2, field("Forgotten.hits", 1000, 1)));
    for (int round = 0; round < 100; round++) {
      write(report(2 + round, 2, fields("Flood" + round, 50, 10)));
    }

    assertThat(write(report(200, 2, field("Forgotten.hits", 5, 1)))).containsEntry(writes, 1000.0);
    assertThat(write(report(201, 2, field("Forgotten.hits", 7, 1)))).containsEntry(writes, 1002.0);
  }

  @Test
  void noSequenceOfReportsLowersACounter() throws IOException {
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      if (random.nextInt(20) == 0) {
        startASession();
      }
      Hotspot[] fields =
          random
              .ints(random.nextInt(80), 0, round % 2 == 0 ? 60 : 5000)
              .distinct()
              .mapToObj(id -> field("Random.f" + id, random.nextInt(100), random.nextInt(100)))
              .toArray(Hotspot[]::new);

      assertThat(write(report(round + 3 * random.nextDouble(), random.nextDouble(), fields)))
          .hasSizeBetween(2, 302);
    }
  }

  private Map<String, Double> write(Report report) throws IOException {
    session.writeFiles(report);
    return read();
  }

  /** Fails if a counter is lower than when it was last read. */
  private Map<String, Double> read() throws IOException {
    Map<String, Double> counters = new HashMap<>();
    for (String line : Files.readAllLines(folder.resolve("app.prom"))) {
      if (!line.startsWith("#") && line.contains("_total")) {
        String[] words = line.split(" ");
        counters.put(words[0], Double.valueOf(words[1]));
      }
    }
    counters.forEach(
        (name, value) ->
            assertThat(value).as(name).isGreaterThanOrEqualTo(latest.getOrDefault(name, 0.0)));
    latest.putAll(counters);
    return counters;
  }

  private static String series(String counter, String field) {
    return "uncontend_field_" + counter + "_total{field=\"" + field + "\"}";
  }

  private static Report report(double seconds, double coresUsed, Hotspot... hotspots) {
    Report report = new Report(new Environment("17", "amd64", 2, coresUsed, 0, 0, 0));
    report.seconds = seconds;
    report.hotspots = List.of(hotspots);
    return report;
  }

  private static Hotspot[] fields(String owner, int count, long writes) {
    return IntStream.range(0, count)
        .mapToObj(id -> field(owner + ".f" + id, writes, 1))
        .toArray(Hotspot[]::new);
  }

  private static Hotspot field(String name, long writes, long lostSeconds) {
    Hotspot hotspot = new Hotspot(name);
    hotspot.samples = writes;
    hotspot.counts = new Counts(writes, 0, 0, lostSeconds);
    hotspot.handoffs = lostSeconds;
    hotspot.lostNanos = lostSeconds * 1_000_000_000;
    StripingSummary striping = new StripingSummary();
    striping.skipped = lostSeconds;
    hotspot.striping = striping;
    return hotspot;
  }
}
