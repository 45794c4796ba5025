package dev.uncontend.it.cases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Json;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.LibraryCase;
import dev.uncontend.it.support.Profile;
import dev.uncontend.it.support.Races;
import dev.uncontend.it.support.Run;
import java.util.Collection;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Released libraries, unmodified, on two threads. */
class LibrariesIT {
  private static final int THREADS = 2;
  private static final int OPERATIONS = 4000;
  private static final long RACE_MILLIS = 300;

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "APP_TOMCAT")
  void eachHotFieldGetsItsNameAndItsRole(LibraryCase library) {
    JsonReport report = run(library, OPERATIONS, "sample=1").report();

    assertThat(report.names(hotspot -> hotspot.flag("resolved"))).containsAll(library.hot());
    assertThat(report.striped()).isEmpty();
    for (String field : library.hot()) {
      String role = report.hotspot(field).text("role");
      if (library.stripable().contains(field)) {
        assertThat(role).as(field).isIn("counter", "gauge");
      } else {
        assertThat(role)
            .as(field)
            .isEqualTo(
                field.endsWith("refCnt")
                    ? "refcount"
                    : field.endsWith("_max") ? "maximum" : "gauge");
      }
    }
  }

  @Tag("ci")
  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "APP_TOMCAT")
  void aProfileBlamesExactlyTheHotFields(LibraryCase library) {
    JsonReport report = exact(library, library.race(2 * RACE_MILLIS).profile());

    assertThat(report.contended())
        .as("%s", report)
        .containsExactlyInAnyOrderElementsOf(library.hot());
    assertThat(report.withVerdict("stripe"))
        .as("%s", report)
        .containsExactlyInAnyOrderElementsOf(library.stripable());
  }

  @Tag("ci")
  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "APP_TOMCAT")
  void stripeRedirectsTheStripableAtomicsAndNoUpdaterField(LibraryCase library) {
    Collection<String> atomics =
        library == LibraryCase.DRUID_SQLSTAT ? List.of() : library.automatic();
    JsonReport report =
        exact(
            library,
            Races.awaitingRepairs(library.race(3 * RACE_MILLIS), atomics, "stripe,sample=off"));

    assertThat(report.striped()).as("%s", report).containsExactlyInAnyOrderElementsOf(atomics);
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"APP_TOMCAT", "NETTY_PINNEDBYTES"})
  void forceRedirectsEveryStripableField(LibraryCase library) {
    JsonReport report = run(library, OPERATIONS, "stripe", "updaters=*", "force").report();

    assertThat(report.striped()).as("%s", report).containsAll(library.stripable());
  }

  @Tag("ci")
  @Test
  void atomicsAreNotTheProblemOfAWholeApplication() {
    Json report = run(LibraryCase.APP_TOMCAT, 4000).report().json();

    assertThat(report.count("samples")).isPositive();
    assertThat(report.number("lostShare")).isLessThan(0.05);
    // H2 is called from the connection pool, and only that from the application.
    assertThat(report.objects("hotspots"))
        .flatMap(hotspot -> hotspot.objects("sites"))
        .filteredOn(site -> site.text("class").startsWith("org.h2.") && site.has("origin"))
        .isNotEmpty()
        .allMatch(site -> site.object("origin").text("class").startsWith("com.example.cases."));
  }

  @Tag("ci")
  @Test
  void aWholeApplicationGivesTheSameResultUnderStripe() {
    assertThat(run(LibraryCase.APP_TOMCAT, 1000, "stripe").report().json().flag("stripeRequested"))
        .isTrue();
  }

  @Test
  void aWholeApplicationGivesTheSameResultUnderForce() {
    JsonReport report =
        run(LibraryCase.APP_TOMCAT, 1000, "stripe", "updaters=*", "force", "sample=off").report();

    assertThat(report.striped())
        .as("%s", report)
        .anyMatch(name -> name.startsWith("com.alibaba.druid."));
  }

  private static JsonReport exact(LibraryCase library, Profile profile) {
    Run run = profile.run();
    assertThat(run.value("result")).isEqualTo(library.result(run.count("operations")));
    return profile.report();
  }

  /** Every run must print the result of a run with no agent. */
  private static Profile run(LibraryCase library, int operations, String... options) {
    Profile profile = library.jvm(THREADS, operations).profile(options);
    assertThat(profile.run().value("result")).isEqualTo(library.result(THREADS, operations));
    return profile;
  }
}
