package dev.uncontend.session;

import dev.uncontend.config.PatternFile;
import dev.uncontend.config.Patterns;
import dev.uncontend.report.ReportFile;
import dev.uncontend.stripe.FieldFilter;
import dev.uncontend.worker.Worker;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Follows the file of {@code stripe=@FILE}, and passes its patterns to the {@link FieldFilter}.
 *
 * <p>The whole file is read at each poll, so a swapped link or an edit that keeps the time stamp is
 * noticed too. It has its own thread, so that a slow report cannot delay a rollback.
 */
final class ApprovedFieldsWatcher extends Worker {
  private static final long POLL_NANOS = 250_000_000;

  /** A new pattern has this long to match a field before the user is warned that it does not. */
  private static final long GRACE_NANOS = 3_000_000_000L;

  final Path file;

  /** The patterns that are in force. They stay in force while the file cannot be read. */
  volatile Patterns patterns = Patterns.NONE;

  private final FieldFilter filter;
  private volatile long changedAt = System.nanoTime();

  /** A message for each thing that is wrong with the file. */
  private volatile List<String> problems = List.of();

  /** The patterns and the problems that the previous poll found, or null before the first. */
  private @Nullable List<Object> previousPoll;

  /** The patterns for which {@link #isDueForCheck} last returned true. */
  private Patterns checked = Patterns.NONE;

  ApprovedFieldsWatcher(Path file, FieldFilter filter, Consumer<Throwable> onFailure) {
    super("uncontend-approvals", onFailure);
    this.file = file;
    this.filter = filter;
  }

  void start() {
    poll();
    thread.start();
  }

  @Override
  protected void work() {
    while (sleep(POLL_NANOS)) {
      try {
        poll();
      } catch (OutOfMemoryError heapIsFull) {
        // The next poll tries again.
      }
    }
  }

  /**
   * Reads the file. An editor may empty or remove a file while it saves it, so a change takes
   * effect only once two polls in a row have found it.
   */
  private void poll() {
    Patterns newPatterns = patterns;
    List<String> newProblems = new ArrayList<>();
    try {
      PatternFile content = PatternFile.read(file);
      newPatterns = content.patterns;
      if (!content.exists) {
        newProblems.add(missingFileMessage());
      }
      for (String mistake : content.mistakes) {
        newProblems.add(file + ", " + mistake + "; the other lines still apply");
      }
    } catch (IOException e) {
      newProblems.add(
          "cannot read " + file + ": " + ReportFile.cause(e) + "; the repairs stay as they are");
    }
    List<Object> thisPoll = List.of(newPatterns, newProblems);
    if (previousPoll == null || previousPoll.equals(thisPoll)) {
      apply(newPatterns, newProblems);
    }
    previousPoll = thisPoll;
  }

  private void apply(Patterns newPatterns, List<String> newProblems) {
    Console.newProblems(newProblems, problems);
    problems = newProblems;
    if (!newPatterns.equals(patterns)) {
      filter.approve(newPatterns);
      changedAt = System.nanoTime();
      patterns = newPatterns;
    }
  }

  /**
   * Returns true once after each change, when the new patterns have had time to match a field. Only
   * the session's thread may call this.
   */
  boolean isDueForCheck(long now) {
    Patterns current = patterns;
    if (current.equals(checked) || now - changedAt < GRACE_NANOS) {
      return false;
    }
    checked = current;
    return true;
  }

  /**
   * The problems that a report should list. Unless the run is quiet, the report goes to stderr,
   * where a missing file has already been mentioned.
   */
  List<String> notes(boolean quiet) {
    List<String> notes = new ArrayList<>(problems);
    if (!quiet) {
      notes.remove(missingFileMessage());
    }
    return notes;
  }

  private String missingFileMessage() {
    return file + " does not exist, so it approves no repairs";
  }
}
