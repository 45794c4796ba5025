package dev.uncontend.session;

import dev.uncontend.report.Printable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;

/** The process's real standard error. The application may have sent {@code System.err} anywhere. */
final class Console {
  static final String STEPS_ASIDE = "; the application runs without the agent";

  private static final PrintStream ERR = new PrintStream(new FileOutputStream(FileDescriptor.err));

  private Console() {}

  /** Prints one line. */
  static void problem(String message) {
    print("uncontend: " + Printable.of(message) + "\n");
  }

  static void print(String text) {
    ERR.print(text);
    ERR.flush();
  }
}
