package dev.uncontend.it.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Fork;
import dev.uncontend.it.support.Json;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Profile;
import dev.uncontend.it.support.Tools;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@Tag("ci")
class InconclusiveIT {
  private static final String APART = "com.example.finding.Apart";

  @Test
  void aRunWithOneWriterProvesNothingHoweverBusyTheJvmWas() {
    JsonReport report = Jvm.program("com.example.finding.Solo").profile().report();

    assertThat(report.names()).contains("com.example.finding.Solo.HITS");
    assertThat(report.json().number("parallelSeconds")).isZero();
    assertThat(Jvm.commandLine("check", report.file().toString()).run().exitedWith(1).stdout())
        .contains("inconclusive");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aRunOnOneCoreLeadsWithThat() throws IOException {
    Profile profile = Jvm.program(APART).through("taskset", "-c", Cores.first()).profile();

    assertThat(profile.report().json().flag("conclusive")).isFalse();
    assertThat(profile.run().stderr())
        .startsWith("uncontend: inconclusive: the process had only one core");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aRunBesideBusyProcessesLeadsWithThatAndFailsACheck() {
    Cores.assumeTwo();
    List<Fork> rivals = new ArrayList<>();
    try {
      for (int i = 0; i < 3 * Runtime.getRuntime().availableProcessors(); i++) {
        rivals.add(Tools.start(Built.scratch(), "sh", "-c", "while :; do :; done"));
      }
      Profile profile = Jvm.program(APART).through("nice", "-n", "5").profile();
      Json report = profile.report().json();

      assertThat(profile.run().stderr())
          .startsWith("uncontend: inconclusive: other processes")
          .contains("Next: run it again");
      assertThat(report.flag("conclusive")).isFalse();
      assertThat(2 * report.number("parallelSeconds"))
          .isLessThanOrEqualTo(
              1.001 * report.number("seconds") * report.object("environment").number("coresUsed"));
      assertThat(
              Jvm.commandLine("check", profile.report().file().toString())
                  .run()
                  .exitedWith(1)
                  .stdout())
          .contains("inconclusive: other processes");
    } finally {
      rivals.forEach(Fork::close);
    }
  }
}
