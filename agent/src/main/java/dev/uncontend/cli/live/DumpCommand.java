package dev.uncontend.cli.live;

import dev.uncontend.cli.ReportOutput;
import dev.uncontend.cli.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The {@code dump} command. */
@Command(name = "dump", description = "Shows the report so far, and leaves the agent running.")
public final class DumpCommand implements Runnable {
  private final Terminal terminal;

  @Parameters(index = "0", paramLabel = "PID", description = "The process id of the JVM.")
  private long pid;

  @Mixin private ReportOutput output = new ReportOutput();

  public DumpCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    output.check();
    try (Channel channel = Channel.to(pid, output.wantsCounters())) {
      output.show(terminal, channel.fetch("dump"), channel.counters());
    }
  }
}
