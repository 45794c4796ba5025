package dev.uncontend.cli;

import dev.uncontend.analysis.Machines;
import dev.uncontend.analysis.ReportMerger;
import dev.uncontend.model.Environment;
import dev.uncontend.model.Report;
import dev.uncontend.model.Sources;
import dev.uncontend.report.Format;
import dev.uncontend.report.ReportFile;
import dev.uncontend.report.read.ReportReader;
import dev.uncontend.report.read.UnreadableReportException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the reports of one command, and remembers the machines they come from. */
public final class Inputs {
  private static final int MANY_FILES = 20;

  private final Terminal terminal;
  private final List<Path> outputs;
  private final List<Environment> machines = new ArrayList<>();

  private Sources sources = new Sources();

  /** An output that lies in an input folder is not read, or each rerun would count it again. */
  Inputs(Terminal terminal, List<Path> outputs) {
    this.terminal = terminal;
    this.outputs = outputs.stream().map(Inputs::canonical).collect(Collectors.toList());
  }

  /** Reads a report that is already in memory; a refusal names the source. */
  public static Report parse(String source, String json) {
    try {
      return ReportReader.parse(json);
    } catch (UnreadableReportException e) {
      throw unreadable(source, String.valueOf(e.getMessage()));
    }
  }

  /** The sum of these files and of the JSON files in these folders. */
  Report merge(List<Path> paths) {
    ReportMerger merger = new ReportMerger();
    List<Path> files = new ArrayList<>();
    for (Path path : paths) {
      files.addAll(Files.isDirectory(path) ? filesIn(path) : List.of(path));
    }
    try {
      for (int done = 0; done < files.size(); done++) {
        if (files.size() >= MANY_FILES && done % (MANY_FILES / 2) == 0) {
          terminal.showProgress("merging report " + (done + 1) + " of " + files.size());
        }
        merger.add(read(files.get(done)));
      }
      return merger.merged();
    } catch (ArithmeticException e) {
      throw Failure.ofInput("cannot merge these reports: a total does not fit 64 bits");
    } finally {
      terminal.showProgress("");
    }
  }

  /** Like {@link #merge}, but fails with a message that begins as given if there is no profile. */
  Report profile(Path path, String refusal) {
    Report report = merge(List.of(path));
    if (!report.profiled) {
      String cause =
          " was made with sample=off, and holds no profile; run the agent without that option";
      throw Failure.ofInput(refusal + ": " + path + cause);
    }
    return report;
  }

  /** The files that were read since the last call. */
  Sources takeSources() {
    Sources taken = sources;
    sources = new Sources();
    return taken;
  }

  void warnOfUnlikeMachines() {
    List<String> differences = Machines.differences(machines);
    if (!differences.isEmpty()) {
      terminal.tell(
          "warning: the reports come from unlike machines ("
              + String.join("; ", differences)
              + "), so their costs may not compare");
    }
  }

  private Report read(Path file) {
    try {
      Report report = ReportReader.read(file);
      if (report.profiled) {
        machines.add(report.environment);
      }
      sources.add(file.toString(), report);
      return report;
    } catch (UnreadableReportException e) {
      throw unreadable(file, String.valueOf(e.getMessage()));
    }
  }

  private List<Path> filesIn(Path folder) {
    List<Path> files;
    try (Stream<Path> tree = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      files =
          tree.filter(file -> Format.JSON.isFormatOf(file.toString()) && Files.isRegularFile(file))
              .filter(file -> !isHidden(folder.relativize(file)) && !isOutput(file))
              .sorted()
              .collect(Collectors.toList());
    } catch (IOException e) {
      throw unreadable(folder, ReportFile.cause(e));
    } catch (UncheckedIOException e) {
      throw unreadable(folder, String.valueOf(e.getMessage()));
    }
    if (files.isEmpty()) {
      throw unreadable(folder, "the folder holds no .json file");
    }
    return files;
  }

  private boolean isOutput(Path file) {
    boolean output = outputs.contains(canonical(file));
    if (output) {
      terminal.tell("warning: " + file + " is the output, so it is not read");
    }
    return output;
  }

  private static boolean isHidden(Path relative) {
    for (Path part : relative) {
      if (part.toString().startsWith(".")) {
        return true;
      }
    }
    return false;
  }

  private static Path canonical(Path file) {
    return file.toAbsolutePath().normalize();
  }

  private static Failure unreadable(Object source, String cause) {
    return Failure.ofInput("cannot read " + source + ": " + cause);
  }
}
