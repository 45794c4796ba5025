package dev.uncontend.cli.live;

import dev.uncontend.cli.Terminal;
import dev.uncontend.report.common.Printable;
import java.util.Map;
import picocli.CommandLine.Command;

/** The {@code list} command. */
@Command(name = "list", description = "Lists the JVMs that you can attach to.")
public final class ListCommand implements Runnable {
  private static final int MAX_COMMAND_LENGTH = 150;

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

  /**
   * Cuts out the middle, because the main class is at the end of a whole command line but at the
   * start of what {@code jps} shows.
   */
  private static String shorten(String command) {
    int half = MAX_COMMAND_LENGTH / 2;
    return Printable.of(
        command.length() <= MAX_COMMAND_LENGTH
            ? command
            : command.substring(0, half) + "..." + command.substring(command.length() - half));
  }
}
