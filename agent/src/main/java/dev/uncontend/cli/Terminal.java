package dev.uncontend.cli;

import dev.uncontend.report.common.Printable;
import java.io.PrintStream;

/** Results go to stdout; progress, warnings and errors go to stderr. */
public final class Terminal {
  private final PrintStream out;
  private final PrintStream err;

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

  /** Prints a line of another program's output on stderr. */
  public void quote(String line) {
    err.println("  | " + Printable.of(line.replace("\t", "    ")));
  }
}
