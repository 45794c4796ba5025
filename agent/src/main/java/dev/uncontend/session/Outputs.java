package dev.uncontend.session;

import dev.uncontend.config.Options;
import dev.uncontend.model.Report;
import dev.uncontend.report.Format;
import dev.uncontend.report.ReportFile;
import dev.uncontend.report.prometheus.ProcessCounters;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Sends reports to the files that {@code out=} names, and to standard error. */
final class Outputs {

  private final Options options;
  private final List<Path> files = new ArrayList<>();

  /** The files whose last write failed. Under {@code every=}, a failure is printed only once. */
  private final Set<Path> failing = new HashSet<>();

  /**
   * Resolves relative names against a folder.
   *
   * @throws IllegalArgumentException if a name is not that of a report
   */
  Outputs(Options options, File folder) {
    this.options = options;

    Console.open();
    long start = System.currentTimeMillis();
    for (String pattern : options.out) {
      try {
        String name = FileNames.expand(pattern, start);
        Format.ofFile(name);
        files.add(folder.getAbsoluteFile().toPath().resolve(name));
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException("bad value for option 'out': " + e.getMessage(), e);
      }
    }
  }

  List<Path> files() {
    return files;
  }

  /** A message for each file that could not be written now. */
  List<String> unwritable() {
    List<String> problems = new ArrayList<>();
    for (Path file : files) {
      try {
        ReportFile.checkWritable(file);
      } catch (IOException e) {
        problems.add(String.valueOf(e.getMessage()));
        failing.add(file);
      }
    }
    return problems;
  }

  /** Renders one of this session's reports. */
  String render(Format format, Report report) {
    return format == Format.PROMETHEUS
        ? Prometheus.COUNTERS.render(this, report)
        : format.render(report, options.top);
  }

  void writeFiles(Report report) {
    for (Path file : files) {
      try {
        ReportFile.replace(file, render(Format.ofFile(file.toString()), report));
        failing.remove(file);
      } catch (IOException e) {
        if (failing.add(file)) {
          Console.problem(e.getMessage() + "; the last report goes to stderr instead");
        }
      }
    }
  }

  /** Writes the final report. With {@code shownElsewhere}, a command prints it instead. */
  void writeLast(Report report, boolean shownElsewhere) {
    writeFiles(report);
    if (!failing.isEmpty() && !shownElsewhere) {
      Console.print(Format.TEXT.render(report, Integer.MAX_VALUE));
    } else if (!options.quiet && !shownElsewhere) {
      Console.print(Format.TEXT.render(report, options.top));
    }
  }

  /** The counters outlive a session, and are loaded only in a JVM that exports them. */
  private static final class Prometheus {
    static final ProcessCounters COUNTERS = new ProcessCounters();
  }
}
