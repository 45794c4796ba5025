package dev.uncontend.it.profiling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Json;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Profile;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** At {@code sample=1}, every way to write each atomic class is counted exactly once. */
class EveryWriteIT {
  private static Profile profile;

  private record Counts(long operations, long casAttempts, long casFailures) {
    static Counts of(Json json) {
      return new Counts(
          json.count("operations"), json.count("casAttempts"), json.count("casFailures"));
    }

    static Counts parse(String line) {
      String[] words = line.split(" ");
      return new Counts(
          Long.parseLong(words[1]), Long.parseLong(words[2]), Long.parseLong(words[3]));
    }

    Counts plus(Counts other) {
      return new Counts(
          operations + other.operations,
          casAttempts + other.casAttempts,
          casFailures + other.casFailures);
    }
  }

  @BeforeAll
  static void writeInEveryWay() {
    profile = Jvm.program("com.example.counting.EveryWrite").profile("sample=1");
  }

  @ParameterizedTest
  @CsvSource({
    "NumberWrites.number, AtomicLong",
    "NumberWrites.integer, AtomicInteger",
    "NumberWrites.flag, AtomicBoolean",
    "ArrayWrites.numbers, AtomicLongArray",
    "ArrayWrites.integers, AtomicIntegerArray",
    "ArrayWrites.words, AtomicReferenceArray",
    "ReferenceWrites.word, AtomicReference",
    "ReferenceWrites.stamped, AtomicStampedReference",
    "ReferenceWrites.marked, AtomicMarkableReference",
    "UpdaterWrites.number, AtomicLongFieldUpdater",
    "UpdaterWrites.integer, AtomicIntegerFieldUpdater",
    "UpdaterWrites.word, AtomicReferenceFieldUpdater"
  })
  void theReportAgreesWithTheProgramInAllAndAtEachSite(String field, String type) {
    String name = "com.example.counting." + field;
    List<Counts> ways =
        profile
            .run()
            .stdout()
            .lines()
            .filter(line -> line.startsWith(name + " "))
            .map(Counts::parse)
            .toList();
    Json hotspot = profile.report().hotspot(name);

    assertThat(hotspot.text("type")).isEqualTo(type);
    assertThat(
            hotspot.objects("sites").stream().map(Counts::of).filter(site -> site.operations > 0))
        .isNotEmpty()
        .doesNotHaveDuplicates()
        .isSubsetOf(ways);
    assertThat(Counts.of(hotspot)).isEqualTo(ways.stream().reduce(Counts::plus).orElseThrow());
    assertThat(hotspot.count("threads")).isOne();
    assertThat(hotspot.count("instances")).isOne();
    assertThat(hotspot.count("retries")).isZero();
    assertThat(hotspot.count("handoffs")).isZero();
    assertThat(hotspot.text("verdict")).isEqualTo("not-contended");
  }
}
