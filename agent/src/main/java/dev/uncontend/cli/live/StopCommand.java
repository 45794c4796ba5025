package dev.uncontend.cli.live;

import dev.uncontend.cli.Terminal;
import picocli.CommandLine.Command;

/** The {@code stop} command. It is a {@code dump} that ends the session first. */
@Command(
    name = "stop",
    description = "Ends profiling and striping, removes the hooks and shows the report.")
public final class StopCommand extends DumpCommand {
  public StopCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  String action() {
    return "stop";
  }
}
