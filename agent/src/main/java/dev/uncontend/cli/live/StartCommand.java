package dev.uncontend.cli.live;

import dev.uncontend.cli.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code start} command. */
@Command(name = "start", description = "Starts profiling a running JVM.")
public final class StartCommand implements Runnable {
  private final Terminal terminal;

  @Mixin private StartParameters parameters = new StartParameters();

  public StartCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    parameters.check();
    try (Channel channel = new Channel(parameters.pid, false)) {
      channel.ask("start", parameters.request(""));
    }

    terminal.tell(
        "profiling process " + parameters.pid + "; see the report with dump, and end with stop");
  }
}
