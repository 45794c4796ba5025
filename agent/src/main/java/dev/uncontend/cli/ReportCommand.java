package dev.uncontend.cli;

import dev.uncontend.model.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "report",
    description =
        "Merges JSON reports, and renders them as .txt, .json, .html, .prom or .collapsed.")
final class ReportCommand implements Runnable {
  private final Terminal terminal;

  @Parameters(arity = "1..*", paramLabel = "REPORT", description = "A JSON report, or a folder.")
  private List<Path> reports = new ArrayList<>();

  @Mixin private ReportOutput output = new ReportOutput();

  ReportCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    output.check();
    Inputs inputs = new Inputs(terminal, output.files());
    Report report = inputs.merge(reports);
    inputs.warnOfUnlikeMachines();
    output.deliver(terminal, report);
  }
}
