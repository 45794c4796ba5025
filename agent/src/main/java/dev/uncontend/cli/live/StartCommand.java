package dev.uncontend.cli.live;

import dev.uncontend.cli.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The {@code start} command. */
@Command(name = "start", description = "Starts the agent in a running JVM.")
public final class StartCommand implements Runnable {
  private final Terminal terminal;

  @Mixin private StartParameters parameters = new StartParameters();

  public StartCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    boolean stripes = parameters.check(terminal).stripes();
    try (Channel channel = Channel.to(parameters.pid)) {
      channel.ask("start", parameters.request(""));
    }
    String doing = stripes ? "profiling and striping" : "profiling";
    terminal.tell(
        doing + " process " + parameters.pid + "; see the report with dump, and end with stop");
  }
}
