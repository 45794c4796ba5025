package dev.uncontend.it.profiling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Json;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each shape of code gets its field's name, also when another agent has shifted the bytecode. */
@ParameterizedClass
@ValueSource(booleans = {false, true})
class NamingIT {
  private static final String PACKAGE = "com.example.";
  private static final int TIMES = 20;

  private static JsonReport report;

  @Parameter boolean underJacoco;

  @BeforeParameterizedClassInvocation
  static void addThroughEveryShape(boolean underJacoco) {
    Jvm jvm = Jvm.program(PACKAGE + "naming.Shapes", Integer.toString(TIMES));
    if (underJacoco) {
      jvm.flags("-javaagent:" + Built.jars("jacoco").get(0) + "=output=none");
    }
    report = jvm.profile("sample=1").report();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "naming.Fields.STATIC",
        "naming.Fields.own",
        "naming.Fields.viaLocal",
        "naming.Fields.viaCast",
        "naming.Fields.argument",
        "naming.Fields.otherArgument",
        "naming.Fields.threeFramesUp",
        "naming.Fields.ofSubclass",
        "naming.Fields$SelfUpdating.value",
        "naming.Owner.foreign",
        "naming.Owner.inherited",
        "naming.Owner.behindGetter",
        "naming.Owner.behindTwoGetters",
        "naming.Owner.behindLookup",
        "naming.Owner.BEHIND_STATIC_GETTER",
        "naming.Containers.map",
        "naming.Containers.computed",
        "naming.Containers.nested",
        "naming.Containers.list",
        "naming.Containers.iterated",
        "naming.Containers.array",
        "naming.Containers.grid",
        "naming.Updaters$Base.byStatic",
        "naming.Updaters$Base.byInstance",
        "naming.Updaters$Base.first",
        "naming.Updaters$Base.second",
        "naming.Fields.leftOnLine",
        "naming.Fields.rightOnLine",
        "java8.Accessor.hidden",
        "java8.Antique.count",
        "java8.Plugin.calls"
      })
  void aFieldGetsItsOwnOperationsUnderItsOwnName(String field) {
    Json hotspot = report.hotspot(PACKAGE + field);

    assertThat(hotspot.flag("resolved")).isTrue();
    assertThat(hotspot.count("operations")).isEqualTo(TIMES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"inNoField", "fromAFactory", "copied"})
  void anAtomicThatNoFieldHoldsIsNamedAfterItsSite(String method) {
    List<Json> hotspots =
        report.hotspots().stream().filter(hotspot -> isWrittenIn(hotspot, method)).toList();

    assertThat(hotspots)
        .singleElement()
        .satisfies(
            hotspot -> {
              assertThat(hotspot.flag("resolved")).isFalse();
              assertThat(hotspot.text("name")).isEqualTo(siteName(hotspot, method));
            });
  }

  @ParameterizedTest
  @CsvSource({
    "eitherOfTwo, Traps.chosen",
    "reassignedLocal, Traps.reassigned",
    "methodReference, Traps.referenced",
    "overriddenGetter, Traps$Overriding.real",
    "swapAndAdd, Traps.swapped",
    "missingKey, Traps.fallback"
  })
  void aMisleadingShapeGetsTheRightNameOrNone(String method, String field) {
    assertThat(report.hotspots())
        .filteredOn(hotspot -> isWrittenIn(hotspot, method))
        .singleElement()
        .satisfies(
            hotspot -> {
              assertThat(hotspot.text("name"))
                  .isEqualTo(
                      hotspot.flag("resolved")
                          ? PACKAGE + "naming." + field
                          : siteName(hotspot, method));
              assertThat(hotspot.count("operations")).isEqualTo(TIMES);
            });
  }

  @Test
  void theAgentsOwnAtomicsStayOutOfTheReport() {
    assertThat(report.names()).isNotEmpty().noneMatch(name -> name.contains("ncontend"));
  }

  private static boolean isWrittenIn(Json hotspot, String method) {
    return hotspot.objects("sites").stream()
        .anyMatch(
            site ->
                site.text("class").equals(PACKAGE + "naming.Traps")
                    && site.text("method").equals(method));
  }

  private static String siteName(Json hotspot, String method) {
    return PACKAGE + "naming.Traps." + method + ":" + hotspot.objects("sites").get(0).count("line");
  }
}
