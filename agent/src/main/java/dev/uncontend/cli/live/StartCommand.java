package dev.uncontend.cli.live;

import dev.uncontend.config.Message;
import picocli.CommandLine.Mixin;
import dev.uncontend.cli.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The {@code start} command. */
@Command(name = "start", description = "Starts the agent in a running JVM.")
public final class StartCommand implements Runnable {
  private final Terminal terminal;

  @Parameters(index = "0", paramLabel = "PID", description = "The process id of the JVM.")
  private long pid;

  @Mixin private AgentOptions options = new AgentOptions();

  public StartCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    boolean stripes = options.check(terminal).stripes();
    try (Channel channel = Channel.to(pid)) {
      channel.ask("start", new Message().with(Message.OPTIONS, options.text()));
    }
    String doing = stripes ? "profiling and striping" : "profiling";
    terminal.tell(doing + " process " + pid + "; see the report with dump, and end with stop");
  }
}
