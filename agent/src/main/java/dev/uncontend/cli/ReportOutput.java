package dev.uncontend.cli;

import dev.uncontend.model.Report;
import dev.uncontend.report.Format;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that ends in a report, as a picocli mixin. */
public final class ReportOutput {
  @Mixin private Outputs outputs = new Outputs();

  @Option(
      names = "--top",
      paramLabel = "N",
      description = "Rows in the text report (default: ${DEFAULT-VALUE}).")
  private int top = 5;

  /** Fails now, before the command spends any time, if {@link #deliver} would. */
  public void check() {
    if (top < 1) {
      throw Failure.ofInput("--top must be 1 or more, not " + top);
    }
    outputs.check();
  }

  /** Writes the files, or prints the text if there are none. */
  public void deliver(Terminal terminal, Report report) {
    outputs.writeOrPrint(terminal, format -> format.render(report, top));
  }

  /** Whether a file is for Prometheus. */
  public boolean wantsCounters() {
    return files().stream().anyMatch(file -> Format.PROMETHEUS.isFormatOf(file.toString()));
  }

  /**
   * Prints the text and then writes the files, so that one failure cannot lose a live report.
   *
   * @param counters the Prometheus text from the profiled JVM, which alone knows its earlier values
   */
  public void show(Terminal terminal, Report report, Optional<String> counters) {
    try {
      terminal.print(Format.TEXT.render(report, top));
    } finally {
      outputs.write(
          format ->
              format == Format.PROMETHEUS && counters.isPresent()
                  ? counters.get()
                  : format.render(report, top));
    }
  }

  List<Path> files() {
    return outputs.files();
  }
}
