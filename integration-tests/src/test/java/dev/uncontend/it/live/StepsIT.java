package dev.uncontend.it.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Fork;
import dev.uncontend.it.support.Jdk;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Run;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The commands start, status, dump and stop. */
@Tag("ci")
class StepsIT {
  private final Path folder = Built.scratch();

  static List<Jdk> supported() {
    return Jdk.all().stream().filter(jdk -> jdk.version() >= 11).toList();
  }

  @ParameterizedTest
  @MethodSource("supported")
  void stopRestoresTheJdksBytecodeAndWritesFilesWhereTheUserStarted(Jdk jdk) {
    try (Fork target = Live.ready(Live.logging().on(jdk))) {

      Live.command("start", target.pid(), "sample=1,out=r.json").in(folder).run().succeeded();
      assertThat(Live.retransformations(target)).isOne();
      Live.dumpUntil(target, dump -> dump.names().contains(Live.IN_CALL));
      Live.run("stop", target).succeeded();

      assertThat(Live.retransformations(target)).isEqualTo(2);
      assertThat(JsonReport.read(folder.resolve("r.json")).names()).contains(Live.IN_CALL);
      assertThat(target.finish().succeeded().value("exact")).isEqualTo("true");
    }
  }

  @Test
  void aStopRemovesTheSettleAndOnlyAProfileCanBeStartedAgain() {
    try (Fork alone = Live.ready(Live.calm());
        Fork target = Live.ready(Live.calm().agent("stripe,force,sample=off"))) {
      String original = Live.inside(alone, "code");
      Live.dumpUntil(target, dump -> dump.striped().contains(Live.IN_LOOP));
      assertThat(Live.inside(target, "code")).isNotEqualTo(original);
      Live.run("stop", target).succeeded();
      assertThat(Live.inside(target, "code")).isEqualTo(original);

      Run refused = Live.run("start", target, "stripe");
      Live.run("start", target, "sample=1").succeeded();

      assertThat(refused.exitCode()).isNotZero();
      assertThat(refused.stderr()).contains("-javaagent");
      assertThat(Live.dumpUntil(target, dump -> dump.names().contains(Live.IN_LOOP)).striped())
          .isEmpty();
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
