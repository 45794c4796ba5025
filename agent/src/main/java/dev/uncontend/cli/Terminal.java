package dev.uncontend.cli;

import dev.uncontend.report.common.Printable;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Results go to stdout; progress, warnings and errors go to stderr. */
public final class Terminal {
  private final PrintStream out;
  private final PrintStream err;
  private int progressLength;

  public Terminal(PrintStream out, PrintStream err) {
    this.out = out;
    this.err = err;
  }

  /** Prints rendered text as it is. */
  public void print(String text) {
    out.print(text);
    if (out.checkError()) {
      throw Failure.ofAction("cannot write to standard output");
    }
  }

  /** Prints one line on stderr, under the tool's name. */
  public void tell(String message) {
    err.println("uncontend: " + Printable.of(message));
  }

  /** Overwrites the previous progress message, if stderr is a terminal. An empty one clears it. */
  public void showProgress(String message) {
    String line = message.isEmpty() ? "" : "uncontend: " + message;
    if (progressLength > 0 || (!line.isEmpty() && isInteractive())) {
      err.print("\r" + " ".repeat(progressLength) + "\r" + line);
      err.flush();
      progressLength = line.length();
    }
  }

  /**
   * Linux names the device behind stderr. Elsewhere {@code System.console()} stands in for it, but
   * only before Java 22, which also returns a console for redirected streams.
   */
  private static boolean isInteractive() {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException otherSystem) {
      return Runtime.version().feature() < 22 && Optional.ofNullable(System.console()).isPresent();
    }
  }

  /** Prints a line of another program's output on stderr. */
  public void quote(String line) {
    err.println("  | " + Printable.of(line.replace("\t", "    ")));
  }
}
