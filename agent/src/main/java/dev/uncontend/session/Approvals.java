package dev.uncontend.session;

import dev.uncontend.config.PatternFile;
import dev.uncontend.config.Patterns;
import dev.uncontend.report.ReportFile;
import dev.uncontend.runtime.AgentThread;
import dev.uncontend.stripe.FieldFilter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/**
 * Keeps the approved fields in step with the file of {@code stripe=@FILE}. It reads the file anew
 * each time, by its name, and so notices a swapped link and an edit that leaves the time stamp
 * alone. It has a thread of its own, which no report can hold up.
 */
final class Approvals implements Runnable {
  private static final long READ_EVERY_NANOS = 250_000_000;

  /** A pattern has this long to match a field before that is reported. */
  private static final long GRACE_NANOS = 3_000_000_000L;

  private final Path file;
  private final FieldFilter filter;
  private final Thread thread = new AgentThread("uncontend-approvals", this);
  private volatile boolean ended;
  private volatile Patterns inForce = Patterns.NONE;
  private volatile long changedAt = System.nanoTime();

  /** Why the file cannot be read, or empty. */
  private volatile String problem = "";

  /** What was wrong with the file when it was last read: its bad lines, or that it is missing. */
  private volatile List<String> complaints = List.of();

  // These two are for the session's thread.
  private Patterns checked = Patterns.NONE;
  private List<String> reported = List.of();

  Approvals(Path file, FieldFilter filter) {
    this.file = file;
    this.filter = filter;
  }

  void start() {
    apply(new Reading(file));
    thread.start();
  }

  void end() {
    ended = true;
    LockSupport.unpark(thread);
  }

  /**
   * An editor may empty or remove a file while it saves it, so a reading counts once it is
   * repeated.
   */
  @Override
  public void run() {
    Reading previous = null;
    while (!ended) {
      AgentThread.park(READ_EVERY_NANOS);
      try {
        Reading reading = new Reading(file);
        if (previous != null && reading.isSameAs(previous)) {
          apply(reading);
        }
        previous = reading;
      } catch (OutOfMemoryError heapIsFull) {
        previous = null;
      }
    }
  }

  private void apply(Reading reading) {
    if (reading.problem.isEmpty()) {
      for (String complaint : reading.complaints) {
        if (!complaints.contains(complaint)) {
          Console.problem(complaint);
        }
      }
      complaints = reading.complaints;
    }
    boolean isNews = !reading.problem.isEmpty() && !reading.problem.equals(problem);
    problem = reading.problem;
    if (isNews) {
      Console.problem(problem);
    } else if (problem.isEmpty() && !reading.patterns.equals(inForce)) {
      changedAt = System.nanoTime();
      inForce = reading.patterns;
      filter.approve(reading.patterns);
    }
  }

  /** Says on stderr, once for each, which patterns have had their time and match no field. */
  void reportUnmatched(Components components) {
    Patterns current = inForce;
    if (current.equals(checked) || System.nanoTime() - changedAt < GRACE_NANOS) {
      return;
    }
    checked = current;

    List<String> unmatched = unmatched(components.nameAll());
    for (String message : unmatched) {
      if (!reported.contains(message)) {
        Console.problem(message);
      }
    }
    reported = unmatched;
  }

  /** Whether {@link #reportUnmatched} has printed this. */
  boolean hasReported(String message) {
    return reported.contains(message);
  }

  /** A sentence for each pattern that matches none of these fields. */
  List<String> unmatched(SeenFields fields) {
    List<String> messages = new ArrayList<>();
    for (String pattern : fields.unmatched(inForce)) {
      messages.add(
          pattern + " in " + file + " has matched no field " + fields.qualifier + " so far");
    }
    return messages;
  }

  /**
   * What a report should say about the file itself. Unless the run is quiet its report goes to
   * stderr, which has already been told of a missing file.
   */
  List<String> notes(boolean quiet) {
    String current = problem;
    if (!current.isEmpty()) {
      return List.of(current);
    }
    List<String> notes = new ArrayList<>(complaints);
    if (!quiet) {
      notes.remove(missing(file));
    }
    return notes;
  }

  private static String missing(Path file) {
    return file + " does not exist, so it approves no repairs";
  }

  /** The file's patterns at one moment, or why they cannot be read. */
  private static final class Reading {
    Patterns patterns = Patterns.NONE;
    final List<String> complaints = new ArrayList<>();
    String problem = "";

    Reading(Path file) {
      try {
        PatternFile read = PatternFile.read(file);
        patterns = read.patterns;
        if (!read.exists) {
          complaints.add(missing(file));
        }
        for (String mistake : read.mistakes) {
          complaints.add(file + ", " + mistake + "; the other lines still apply");
        }
      } catch (IOException e) {
        problem =
            "cannot read " + file + ": " + ReportFile.cause(e) + "; the repairs stay as they are";
      }
    }

    boolean isSameAs(Reading other) {
      return patterns.equals(other.patterns)
          && problem.equals(other.problem)
          && complaints.equals(other.complaints);
    }
  }
}
