package dev.uncontend.it.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Fork;
import dev.uncontend.it.support.Jdk;
import dev.uncontend.it.support.JsonReport;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The commands start, status, dump and stop. */
class StepsIT {
  private final Path folder = Built.scratch();

  @Tag("ci")
  @Test
  void aLateStartStripesLoadedClassesAndSaysWhatItCannotReach() {
    Cores.assumeTwo();
    try (Fork target = Live.ready(Live.busy())) {
      Live.run("start", target, "stripe").succeeded();

      JsonReport report =
          Live.dumpUntil(
              target,
              dump ->
                  dump.striped().contains(Live.IN_CALL) && dump.contended().contains(Live.IN_LOOP));

      assertThat(report.striped()).doesNotContain(Live.IN_LOOP);
      assertThat(report.json().texts("notes"))
          .anyMatch(note -> note.contains("already running"))
          .anyMatch(note -> note.contains("private field") && note.contains("were not seen"));
      assertThat(Live.run("status", target).stdout()).matches("running: .*striped: 1\n");
      assertThat(Live.run("stop", target).succeeded().stdout()).contains(Live.IN_CALL);
      assertThat(target.finish().succeeded().value("exact")).isEqualTo("true");
    }
  }

  static List<Jdk> supported() {
    return Jdk.all().stream().filter(jdk -> jdk.version() >= 11).toList();
  }

  @ParameterizedTest
  @MethodSource("supported")
  void stopRestoresTheBytecodeAndWritesFilesWhereTheUserStarted(Jdk jdk) {
    try (Fork target = Live.ready(Live.calm().on(jdk))) {
      String[] original = Live.inside(target, "code").split(",");
      Live.command("start", target.pid(), "stripe,force,out=r.json").in(folder).run().succeeded();
      String[] woven = Live.inside(target, "code").split(",");
      Live.dumpUntil(target, dump -> dump.striped().contains(Live.IN_CALL));

      Live.run("stop", target).succeeded();

      assertThat(woven[0]).isNotEqualTo(original[0]);
      assertThat(woven[1]).isNotEqualTo(original[1]);
      assertThat(Live.inside(target, "code").split(",")).isEqualTo(original);
      assertThat(JsonReport.read(folder.resolve("r.json")).striped()).contains(Live.IN_CALL);
      assertThat(target.finish().succeeded().value("exact")).isEqualTo("true");
    }
  }

  @Test
  void dumpAndStopWorkOnAnAgentGivenAtStartUp() {
    try (Fork target = Live.ready(Live.calm().agent("stripe", "force"))) {
      Live.dumpUntil(target, dump -> dump.striped().contains(Live.IN_LOOP));
      assertThat(Live.run("start", target).exitedWith(1).stderr()).contains("already running");

      Live.run("stop", target).succeeded();

      assertThat(Live.run("status", target).succeeded().stdout()).isEqualTo("not running\n");
      assertThat(Live.run("dump", target).exitedWith(1).stderr()).contains("not running", "start");
      assertThat(target.finish().succeeded().value("exact")).isEqualTo("true");
      assertThat(target.stderr()).doesNotContain("uncontend: ");
    }
  }
}
