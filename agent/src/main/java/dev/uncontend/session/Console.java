package dev.uncontend.session;

import dev.uncontend.report.common.Printable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/** The process's real standard error. The application may have sent {@code System.err} anywhere. */
final class Console {
  static final String STEPS_ASIDE = "; the application runs without the agent";

  private static final OutputStream ERR = new FileOutputStream(FileDescriptor.err);

  /** A write to a pipe that nobody reads never ends, and the exit hook must not queue behind it. */
  private static final ReentrantLock WRITING = new ReentrantLock();

  private static final long PATIENCE_MILLIS = 1000;

  private Console() {}

  /** Does now what a full heap or a security manager could prevent when there is news. */
  static void open() {
    print("");
  }

  /** Prints one line. */
  static void problem(String message) {
    print("uncontend: " + Printable.of(message) + "\n");
  }

  static void print(String text) {
    byte[] bytes = text.getBytes(Charset.defaultCharset());
    if (WRITING.tryLock() || awaitTurn()) {
      try {
        ERR.write(bytes);
      } catch (IOException closed) {
        // There is nowhere else to say it.
      } finally {
        WRITING.unlock();
      }
    }
  }

  private static boolean awaitTurn() {
    try {
      return WRITING.tryLock(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
