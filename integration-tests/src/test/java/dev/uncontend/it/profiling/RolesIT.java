package dev.uncontend.it.profiling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Json;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A field's role follows from the code that writes it, whether or not threads contend for it. */
class RolesIT {
  private static final String JOBS = "com.example.finding.Jobs";

  private static JsonReport report;

  @BeforeAll
  static void doEveryJob() {
    report = Jvm.program(JOBS).steps(200).profile("quiet", "sample=1").report();
  }

  @ParameterizedTest
  @CsvSource({
    "comparedLock, lock",
    "swappedLock, lock",
    "references, refcount",
    "permits, limit",
    "admitted, limit",
    "wrappingCursor, cursor",
    "cursor, cursor",
    "slowest, maximum",
    "total, sum",
    "active, gauge",
    "hits, counter",
    "ids, sequence",
    "lastSeen, stamp",
    "everySoOften, unknown",
    "ringSlots, unknown",
    "guarded, counter"
  })
  void aJobGetsItsRole(String field, String role) {
    Json hotspot = report.hotspot(JOBS + "." + field);

    assertThat(hotspot.text("role")).as("%s", hotspot).isEqualTo(role);
  }

  @Test
  void aDoubleIsToldFromALong() {
    assertThat(report.names(hotspot -> hotspot.flag("holdsDouble")))
        .containsExactly(JOBS + ".total");
  }
}
