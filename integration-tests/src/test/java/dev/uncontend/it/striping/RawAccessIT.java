package dev.uncontend.it.striping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.EarlierAgent;
import dev.uncontend.it.support.Jdk;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Profile;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Code that reads an atomic's private field sees the exact value. */
class RawAccessIT {
  private static final String OPEN =
      "--add-opens=java.base/java.util.concurrent.atomic=ALL-UNNAMED";
  private static final List<String> TYPES =
      List.of("AtomicLong", "AtomicInteger", "AtomicLongArray", "AtomicIntegerArray");

  static Stream<Arguments> ways() {
    List<String> ways =
        List.of(
            "reflection",
            "findVarHandle",
            "unreflectVarHandle",
            "findGetter",
            "unreflectGetter",
            "unsafe");
    return Stream.concat(
        Stream.of(Arguments.of(Jdk.CURRENT, "unsafe", "before")),
        Jdk.supported().stream()
            .flatMap(jdk -> ways.stream().map(way -> Arguments.of(jdk, way, "after"))));
  }

  @ParameterizedTest
  @MethodSource("ways")
  void aLookUpEndsTheStripesOfThatTypeAndNoOther(Jdk jdk, String way, String when) {
    JsonReport report =
        Programs.exact(Programs.named("RawReads", way, when).on(jdk).flags(OPEN), "stripe,force");

    List<String> fields = List.of("wide", "narrow", "wides", "narrows");
    for (int i = 0; i < fields.size(); i++) {
      int roundsBeforeItsLookUp = i + (when.equals("after") ? 1 : 0);
      assertThat(Programs.redirected(report, "RawReads." + fields.get(i)))
          .as("the redirected adds of %s in %s", fields.get(i), report)
          .isEqualTo(1000L * roundsBeforeItsLookUp);
    }
    assertThat(report.json().texts("notes"))
        .filteredOn(
            note -> note.contains(Programs.PACKAGE + "RawReads looked up its private field"))
        .extracting(note -> note.substring(0, note.indexOf(' ')))
        .isEqualTo(TYPES);
  }

  @ParameterizedTest
  @MethodSource("dev.uncontend.it.support.Jdk#supported")
  void aTypeWhoseFieldAnEarlierAgentLookedUpIsNeverStriped(Jdk jdk) throws IOException {
    String program = Programs.PACKAGE + "EarlyReader";

    JsonReport report =
        Programs.exact(
            Programs.named("EarlyReader").on(jdk).flags(OPEN, EarlierAgent.flag(program)),
            "stripe,force");

    assertThat(report.striped()).containsExactly(program + "$Counters.NARROW");
    assertThat(report.json().texts("notes"))
        .anyMatch(note -> note.startsWith("AtomicLong ") && note.contains("private field"));
  }

  @Tag("ci")
  @ParameterizedTest
  @ValueSource(strings = {"kryo", "xstream"})
  void aSerializerSavesTheWholeCount(String library) {
    Profile profile =
        Jvm.company("Serializers", library)
            .flags(OPEN)
            .classPath(Built.jars("serializers"))
            .profile("stripe,force");

    assertThat(profile.run().stdout().lines())
        .containsExactly(
            "600000 600000 [0, 600000] [0, 600000]", "1200000 1200000 [0, 1200000] [0, 1200000]");
    assertThat(profile.report().striped()).filteredOn(name -> name.contains("Totals")).hasSize(4);
    assertThat(profile.report().json().texts("notes"))
        .anyMatch(note -> note.contains(library) && note.contains("looked up its private field"));
  }
}
