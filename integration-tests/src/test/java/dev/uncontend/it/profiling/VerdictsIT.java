package dev.uncontend.it.profiling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Json;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When threads really contend for them, each job gets its verdict and its obstacle. */
@Tag("ci")
class VerdictsIT {
  private static final String JOBS = "com.example.finding.Jobs";

  private static JsonReport report;

  @BeforeAll
  static void doEveryJob() {
    Cores.assumeTwo();
    report = Jvm.program(JOBS).profile("quiet").report();
  }

  @ParameterizedTest
  @CsvSource({
    "comparedLock, lock, cas-loop, false", "swappedLock, lock, shared-write, false",
        "references, refcount, result-used, false",
    "permits, limit, cas-loop, false", "admitted, limit, result-used, false",
        "wrappingCursor, cursor, cas-loop, false",
    "cursor, cursor, result-used, false", "slowest, maximum, cas-loop, false",
        "total, sum, cas-loop, false",
    "active, gauge, stripe, true", "hits, counter, stripe, false",
        "ids, sequence, result-used, false",
    "lastSeen, stamp, shared-write, false", "everySoOften, unknown, result-used, false",
        "ringSlots, unknown, result-used, false",
    "guarded, counter, stripe, false"
  })
  void aJobGetsItsRoleAndItsVerdict(String field, String role, String verdict, boolean automatic) {
    Json hotspot = report.hotspot(JOBS + "." + field);

    assertThat(hotspot.text("role")).as("%s", hotspot).isEqualTo(role);
    assertThat(hotspot.text("verdict")).as("%s", hotspot).isEqualTo(verdict);
    assertThat(hotspot.flag("automatic")).as("%s", hotspot).isEqualTo(automatic);
    assertThat(hotspot.count("predictedSavedNanos") > 0).isEqualTo(verdict.equals("stripe"));
  }

  @Test
  void aSharedRandomIsKnownByTheFieldThatHoldsIt() {
    Json seed = report.hotspot("java.util.Random.seed");

    assertThat(seed.text("role")).isEqualTo("unknown");
    assertThat(seed.texts("heldBy")).containsExactly(JOBS + ".DICE");
  }

  @Test
  void aResultThatIsReturnedAfterABranchIsNamedAsSuch() {
    assertThat(report.hotspot(JOBS + ".guarded").text("obstacle"))
        .contains("result is returned", "Jobs.countIfOpen(Jobs.java:");
  }
}
