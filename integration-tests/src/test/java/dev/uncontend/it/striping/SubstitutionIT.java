package dev.uncontend.it.striping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Jdk;
import dev.uncontend.it.support.Json;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Profile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Which adds are redirected. Under {@code force} that does not depend on contention. */
class SubstitutionIT {
  private static final String FORCE = "stripe,updaters=*,force";
  private static final String PACKAGE = "com.example.striping.";

  @Test
  void allSixAddMethodsAreRedirectedOnAtomicsSubclassesAndUpdaters() {
    Profile profile = Jvm.program(PACKAGE + "SixAdds").profile(FORCE, "sample=1");
    long adds = profile.run().count("adds");

    assertThat(
            List.of(
                "SixAdds.wide",
                "SixAdds.narrow",
                "SixAdds.subclass",
                "Account.balance",
                "Account.bookings"))
        .allSatisfy(
            field -> {
              Json hotspot = profile.report().hotspot(PACKAGE + field);
              assertThat(hotspot.count("operations")).as("%s", hotspot).isEqualTo(adds);
              assertThat(hotspot.object("striping").count("operations")).isEqualTo(adds);
            });
  }

  @Test
  void anAddIsRedirectedHoweverTheAtomicIsReachedAndHoweverOldTheClass() {
    JsonReport report = Jvm.program("com.example.naming.Shapes", "5000").profile(FORCE).report();

    assertThat(report.striped())
        .as("%s", report)
        .containsAll(
            Stream.of(
                    "naming.Fields.own",
                    "naming.Fields.STATIC",
                    "naming.Owner.behindGetter",
                    "naming.Containers.map",
                    "naming.Containers.array",
                    "naming.Fields.argument",
                    "naming.Fields$SelfUpdating.value",
                    "java8.Accessor.hidden",
                    "java8.Antique.count")
                .map(field -> "com.example." + field)
                .toList());
  }

  @ParameterizedTest
  @MethodSource("dev.uncontend.it.support.Jdk#oldestAndNewest")
  void anOverrideSeesEveryAddAndASuperCallIsLeftAlone(Jdk jdk) {
    JsonReport report = Programs.exact(Programs.named("Overrides").on(jdk), "stripe,force");

    assertThat(report.striped()).containsExactly(PACKAGE + "Overrides.inheriting");
  }

  @Test
  void patternsChooseTheFieldsAndOneThatMatchesNothingIsReportedEvenUnderQuiet() {
    Profile profile =
        Jvm.sampleApp("clicks", "zeros", "gauge", "bank", "--scale", "0.01")
            .profile(
                "quiet",
                "force",
                "stripe=*.Clicks.*:*.zeros:*.money:com.example.Typo.hits",
                "nostripe=*.Stock.*",
                "updaters=*.Bank.money");

    assertThat(profile.report().striped())
        .containsExactlyInAnyOrder("com.example.shop.Clicks.count", "com.example.shop.Bank.money");
    assertThat(profile.run().stderr().lines())
        .singleElement()
        .asString()
        .contains("com.example.Typo.hits")
        .doesNotContain("Clicks");
  }

  @Test
  void theNumberOfStripedInstancesIsCappedAndNoCountIsLostAtTheCap() {
    JsonReport report = Jvm.program(PACKAGE + "Multitude").profile(FORCE).report();
    Json striping = report.hotspot(PACKAGE + "Multitude.counters").object("striping");

    assertThat(striping.count("operations")).isPositive();
    assertThat(striping.count("instances")).isGreaterThanOrEqualTo(32);
    assertThat(striping.flag("capReached")).isTrue();
  }

  @Test
  void aClassThatCannotBeRewrittenIsReportedAndReadsTheExactValue(@TempDir Path classes)
      throws IOException {
    Cores.assumeTwo();
    compileHugeReader(classes);

    JsonReport report =
        Jvm.program(PACKAGE + "LateReader", PACKAGE + "Huge")
            .classPath(List.of(classes))
            .profile(FORCE)
            .report();

    assertThat(report.json().texts("notes")).anyMatch(note -> note.contains(PACKAGE + "Huge"));
    Json hotspot = report.hotspot(PACKAGE + "Account.balance");
    assertThat(hotspot.object("striping").count("operations"))
        .isPositive()
        .isLessThan(hotspot.count("operations"));
  }

  /** Each statement is five bytes, so the method has no room for a settle before each read. */
  private static void compileHugeReader(Path classes) throws IOException {
    Path source =
        Files.writeString(
            classes.resolve("Huge.java"),
            """
        package com.example.striping;
        class Huge {
          static long read(Account account) {
            long seen;
            %s
            return seen;
          }
        }
        """
                .formatted("seen = account.balance;\n".repeat(13_100)));

    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    Built.PROGRAMS.toString(),
                    "-d",
                    classes.toString(),
                    source.toString()))
        .isZero();
  }
}
