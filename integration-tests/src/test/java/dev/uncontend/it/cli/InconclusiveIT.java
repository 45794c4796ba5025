package dev.uncontend.it.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import org.junit.jupiter.api.Test;

class InconclusiveIT {
  @Test
  void aRunWithOneWriterProvesNothingHoweverBusyTheJvmWas() {
    JsonReport report = Jvm.program("com.example.finding.Solo").profile().report();

    assertThat(report.names()).contains("com.example.finding.Solo.HITS");
    assertThat(report.json().number("parallelSeconds")).isZero();
    assertThat(Jvm.commandLine("check", report.file().toString()).run().exitedWith(1).stdout())
        .contains("inconclusive");
  }
}
