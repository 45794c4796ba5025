package dev.uncontend.it.striping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Races;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The program checks that every operation sees the exact value, and fails the run if one does not.
 * The tests here prove that each of its checks ran on a field whose adds were redirected.
 */
abstract class ExactnessChecks {
  private static final String PACKAGE = "com.example.striping.";

  private static JsonReport report;

  @Parameter String options;

  @BeforeParameterizedClassInvocation
  static void checkExactness(String options) {
    Cores.assumeTwo();
    report = Programs.exact(Races.awaitingRepairs(Programs.named("Exactness"), options));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a gauge never reads out of range, Gauge.level",
    "getAndSet(0) loses nothing, Drain.pending",
    "IDs drawn beside discarded adds are unique, Ids.last",
    "the first of two counters is never seen behind, Ordered.started",
    "the second of two counters is never seen ahead, Ordered.finished",
    "a long wraps, Wrapping.wide",
    "an int wraps, Wrapping.narrow",
    "every view of an AtomicLong is exact, LongViews.counter",
    "every view of an AtomicInteger is exact, IntViews.counter",
    "a serialized subclass is exact, Copies.plain",
    "every view of an AtomicLongArray is exact, Buckets.wide",
    "every view of an AtomicIntegerArray is exact, Buckets.narrow",
    "a bound method reference is exact, References.bound",
    "an unbound method reference is exact, References.unbound",
    "a reference to an inherited add is exact, References$Heir.inherited",
    "a reference to an array's add is exact, References.array",
    "a null AtomicLong throws, Nulls.wide",
    "a null AtomicInteger throws, Nulls.narrow",
    "a thread spinning on get sees the last add, Spinner.progress"
  })
  void aPromiseHoldsWhileAddsAreRedirected(String promise, String field) {
    assertThat(report.striped()).as("%s: %s", promise, report).contains(PACKAGE + field);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Account.balance",
        "Account.bookings",
        "Nulls.updated",
        "Copies$SerializableHolder.count"
      })
  void anUpdaterFieldStaysExactAndIsStripedOnlyIfAdmitted(String field) {
    assertThat(report.hotspot(PACKAGE + field).has("striping"))
        .as("%s", report)
        .isEqualTo(options.contains("updaters="));
    assertThat(report.striped().contains(PACKAGE + field)).isEqualTo(options.contains("updaters="));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Copies.cloneable", "Copies$CloneableHolder.count", "Copies$ListHolder.count"})
  void whatCanBeClonedIsLeftAlone(String field) {
    assertThat(report.names()).contains(PACKAGE + field);
    assertThat(report.striped()).doesNotContain(PACKAGE + field);
  }
}
