package dev.uncontend.cli.live;

import dev.uncontend.cli.Terminal;
import dev.uncontend.report.common.Printable;
import java.util.Map;
import picocli.CommandLine.Command;

/** The {@code list} command. */
@Command(name = "list", description = "Lists the JVMs that you can attach to.")
public final class ListCommand implements Runnable {
  private static final int LONGEST_COMMAND = 150;

  private final Terminal terminal;

  public ListCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    Map<Long, String> jvms = Target.all();
    if (jvms.isEmpty()) {
      terminal.tell(
          "you can attach to no JVM here; run this as the JVM's user, in its container, or as root");
    }
    jvms.forEach((pid, command) -> terminal.print(pid + "\t" + shorten(command) + "\n"));
  }

  /** A main class comes last in a whole command line, and first in what a JVM announces. */
  private static String shorten(String command) {
    int half = LONGEST_COMMAND / 2;
    return Printable.of(
        command.length() <= LONGEST_COMMAND
            ? command
            : command.substring(0, half) + "..." + command.substring(command.length() - half));
  }
}
