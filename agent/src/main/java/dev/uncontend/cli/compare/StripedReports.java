package dev.uncontend.cli.compare;

import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import dev.uncontend.report.read.ReportReader;
import dev.uncontend.report.read.UnreadableReportException;
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Gathers what the agent reported in the striped runs. A JVM that passes its options on, as JMH
 * does, leaves a report for each fork.
 */
final class StripedReports {
  final Set<String> stripedFields = new TreeSet<>();
  final Set<String> notes = new LinkedHashSet<>();

  /** Whether threads that write atomics ran side by side in any JVM. */
  boolean ranInParallel;

  /** The CPU time that the reports cover. */
  double cpuSeconds;

  private final Path folder;

  StripedReports(Workspace workspace) {
    this.folder = workspace.file("");
  }

  /** The value for the agent's {@code out=}. */
  String pattern() {
    return folder.toString().replace("%", "%%") + File.separator + "striped-%p.json";
  }

  /** Deletes the reports so far, and returns whether there were any. */
  boolean discard() throws IOException {
    List<Path> files = files();
    for (Path file : files) {
      Files.delete(file);
    }
    return !files.isEmpty();
  }

  /**
   * Reads and deletes the reports of one run. Notes are taken only from the first run's busiest
   * JVM, which excludes a mere launcher.
   */
  void gather(boolean first) throws IOException {
    List<Report> reports = new ArrayList<>();
    for (Path file : files()) {
      try {
        reports.add(ReportReader.read(file));
      } catch (UnreadableReportException e) {
        notes.add("A striped run's report could not be read: " + e.getMessage());
      }
    }
    discard();
    if (reports.isEmpty()) {
      notes.add(
          "A striped run ended without its shutdown hooks and left no report, so more fields may have been striped.");
    }
    for (Report report : reports) {
      // Without a profile, a field is listed because its adds collided.
      ranInParallel |= report.profiled ? report.hadParallelWriters() : !report.hotspots.isEmpty();
      cpuSeconds += report.cpuSeconds();
      report.hotspots.stream()
          .filter(Hotspot::wasRepaired)
          .forEach(hotspot -> stripedFields.add(hotspot.name));
    }
    if (first) {
      reports.stream()
          .max(Comparator.comparingDouble(Report::cpuSeconds))
          .ifPresent(busiest -> notes.addAll(busiest.notes));
    }
  }

  private List<Path> files() throws IOException {
    List<Path> files = new ArrayList<>();
    try (DirectoryStream<Path> found = Files.newDirectoryStream(folder, "striped-*.json")) {
      found.forEach(files::add);
    }
    return files;
  }
}
