package dev.uncontend.session;

import dev.uncontend.config.PatternFile;
import dev.uncontend.config.Patterns;
import dev.uncontend.profile.collect.Collector;
import dev.uncontend.repair.Policy;
import dev.uncontend.report.ReportFile;
import dev.uncontend.runtime.AgentThread;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/**
 * Keeps the repairs' policy in step with the file of {@code stripe=@FILE}. It reads the file anew
 * each time, by its name, and so notices a swapped link and an edit that leaves the time stamp
 * alone. It has a thread of its own, which no report can hold up.
 */
final class Approvals implements Runnable {
  private static final long READ_EVERY_NANOS = 250_000_000;

  /** A pattern has this long to match a field before that is reported. */
  private static final long GRACE_NANOS = 3_000_000_000L;

  private final Path file;
  private final Policy policy;
  private final Thread thread = new AgentThread("uncontend-approvals", this);
  private volatile boolean ended;
  private volatile Patterns inForce = Patterns.NONE;
  private volatile long changedAt = System.nanoTime();

  /** Why the file cannot be read, or empty. */
  private volatile String problem = "";

  // These two are for the session's thread.
  private Patterns checked = Patterns.NONE;
  private List<String> reported = List.of();

  Approvals(Path file, Policy policy) {
    this.file = file;
    this.policy = policy;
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
    boolean isNews = !reading.problem.isEmpty() && !reading.problem.equals(problem);
    problem = reading.problem;
    if (isNews) {
      Console.problem(problem);
    } else if (problem.isEmpty() && !reading.patterns.equals(inForce)) {
      changedAt = System.nanoTime();
      inForce = reading.patterns;
      policy.approve(reading.patterns);
    }
  }

  /** Says on stderr, once for each, which patterns have had their time and match no field. */
  void reportUnmatched(Collector collector) {
    Patterns current = inForce;
    if (current.equals(checked) || System.nanoTime() - changedAt < GRACE_NANOS) {
      return;
    }
    checked = current;
    collector.nameAll();
    List<String> unmatched = unmatched(collector.names());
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
  List<String> unmatched(List<String> fields) {
    List<String> messages = new ArrayList<>();
    for (String pattern : inForce.unmatched(fields)) {
      if (!pattern.equals("*")) {
        messages.add(
            pattern + " in " + file + " has matched no field that was seen being written so far");
      }
    }
    return messages;
  }

  /** What a report should say about the file itself. */
  List<String> notes() {
    String current = problem;
    if (!current.isEmpty()) {
      return List.of(current);
    }
    return Files.exists(file)
        ? List.of()
        : List.of(file + " does not exist, so it approves no repairs");
  }

  /** The file's patterns at one moment, or why they cannot be read. */
  private static final class Reading {
    Patterns patterns = Patterns.NONE;
    String problem = "";

    Reading(Path file) {
      try {
        patterns = PatternFile.read(file);
      } catch (IOException e) {
        problem =
            "cannot read " + file + ": " + ReportFile.cause(e) + "; the repairs stay as they are";
      }
    }

    boolean isSameAs(Reading other) {
      return patterns.equals(other.patterns) && problem.equals(other.problem);
    }
  }
}
