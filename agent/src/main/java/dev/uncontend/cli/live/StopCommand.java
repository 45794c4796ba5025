package dev.uncontend.cli.live;

import dev.uncontend.cli.ReportOutput;
import dev.uncontend.cli.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The {@code stop} command. */
@Command(
    name = "stop",
    description = "Ends profiling and striping, removes the hooks and shows the report.")
public final class StopCommand implements Runnable {
  private final Terminal terminal;

  @Parameters(index = "0", paramLabel = "PID", description = "The process id of the JVM.")
  private long pid;

  @Mixin private ReportOutput output = new ReportOutput();

  public StopCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    output.check();
    try (Channel channel = Channel.to(pid, output.wantsCounters())) {
      output.show(terminal, channel.fetch("stop"), channel.counters());
    }
  }
}
