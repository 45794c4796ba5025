package dev.uncontend.cli;

import dev.uncontend.report.Format;
import dev.uncontend.report.ReportFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import picocli.CommandLine.Option;

/** The {@code -o FILE} option, as a picocli mixin. */
public final class Outputs {
  @Option(
      names = {"-o", "--out"},
      paramLabel = "FILE",
      description = "Write this file; its extension chooses the format. Repeatable.")
  private List<Path> files = new ArrayList<>();

  /** Fails now, before the command spends any time, if a file could not be written. */
  public void check() {
    files.forEach(Outputs::formatOf);
    for (Path file : files) {
      try {
        ReportFile.checkWritable(file);
      } catch (IOException e) {
        throw Failure.ofAction(String.valueOf(e.getMessage()));
      }
    }
  }

  /** Like {@link #check}, for a diff or a comparison, which only some formats can show. */
  public void checkWithoutStacks() {
    for (Path file : files) {
      if (formatOf(file).showsOnlyProfiles()) {
        throw Failure.ofInput(
            "cannot write "
                + file
                + ": this command has no stacks or counters; use .txt, .json or .html");
      }
    }
    check();
  }

  /** Writes the files, or prints the text if there are none. */
  public void writeOrPrint(Terminal terminal, Function<Format, String> renderer) {
    if (files.isEmpty()) {
      terminal.print(renderer.apply(Format.TEXT));
    }
    write(renderer);
  }

  public void write(Function<Format, String> renderer) {
    for (Path file : files) {
      try {
        ReportFile.replace(file, renderer.apply(formatOf(file)));
      } catch (IOException e) {
        throw Failure.ofAction(String.valueOf(e.getMessage()));
      }
    }
  }

  List<Path> files() {
    return List.copyOf(files);
  }

  private static Format formatOf(Path file) {
    try {
      return Format.ofFile(file.toString());
    } catch (IllegalArgumentException e) {
      throw Failure.ofInput(String.valueOf(e.getMessage()));
    }
  }
}
