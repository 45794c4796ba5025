package dev.uncontend.session;

import dev.uncontend.report.common.Printable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/** Writes to the real standard error, since the application may redirect {@code System.err}. */
final class Console {
  static final String RUNS_WITHOUT_AGENT = "; the application runs without the agent";

  private static final OutputStream ERR = new FileOutputStream(FileDescriptor.err);

  /**
   * A write blocks for ever if stderr is a pipe that nobody reads. This lock lets other threads,
   * such as the exit hook, give up after a timeout instead of blocking too.
   */
  private static final ReentrantLock WRITING = new ReentrantLock();

  private static final long LOCK_TIMEOUT_MILLIS = 1000;

  private Console() {}

  /** Loads what printing needs, which a full heap or a security manager could prevent later. */
  static void open() {
    print("");
  }

  /** Prints one line. */
  static void problem(String message) {
    print("uncontend: " + Printable.of(message) + "\n");
  }

  /** Prints those of the messages that are not among the ones that were printed earlier. */
  static void newProblems(List<String> messages, List<String> printedEarlier) {
    for (String message : messages) {
      if (!printedEarlier.contains(message)) {
        problem(message);
      }
    }
  }

  static void print(String text) {
    byte[] bytes = text.getBytes(Charset.defaultCharset());
    if (WRITING.tryLock() || lockWithTimeout()) {
      try {
        ERR.write(bytes);
      } catch (IOException closed) {
        // There is nowhere else to report this.
      } finally {
        WRITING.unlock();
      }
    }
  }

  private static boolean lockWithTimeout() {
    try {
      return WRITING.tryLock(LOCK_TIMEOUT_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
