package dev.uncontend.cli;

import dev.uncontend.analysis.Differ;
import dev.uncontend.model.Difference;
import dev.uncontend.model.Report;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "diff", description = "Shows which hotspots appeared, went, grew and shrank.")
final class DiffCommand implements Runnable {
  private static final double TOLERANCE = 0.2;

  private final Terminal terminal;

  @Parameters(index = "0", paramLabel = "BEFORE", description = "A JSON report, or a folder.")
  private Path before = Path.of("");

  @Parameters(index = "1", paramLabel = "AFTER", description = "The same, from the later run.")
  private Path after = Path.of("");

  @Mixin private Outputs outputs = new Outputs();

  DiffCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    outputs.checkWithoutStacks();
    Inputs inputs = new Inputs(terminal, outputs.files());
    Report earlier = inputs.profile(before, "cannot compare");
    Report later = inputs.profile(after, "cannot compare");
    Difference difference = new Differ(TOLERANCE).between(earlier, later);
    difference.beforeName = before.toString();
    difference.afterName = after.toString();
    inputs.warnOfUnlikeMachines();
    outputs.writeOrPrint(terminal, format -> format.render(difference));
  }
}
