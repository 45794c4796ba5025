package dev.uncontend.cli.live;

import dev.uncontend.cli.Failure;
import dev.uncontend.cli.ReportOutput;
import dev.uncontend.cli.Terminal;
import dev.uncontend.config.Message;
import dev.uncontend.model.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The {@code dump} command. */
@Command(name = "dump", description = "Shows the report so far, and leaves the agent running.")
public class DumpCommand implements Runnable {
  private final Terminal terminal;

  @Parameters(index = "0", paramLabel = "PID", description = "The process id of the JVM.")
  private long pid;

  @Mixin private ReportOutput output = new ReportOutput();

  public DumpCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  String action() {
    return "dump";
  }

  @Override
  public void run() {
    output.check();
    try (Channel channel = new Channel(pid, output.wantsCounters())) {
      Message answer = channel.ask(action(), new Message());
      String whyNone =
          answer.get(Message.STATE).equals("none")
              ? "the agent is not running in it; begin with start or attach"
              : answer.get(Message.WARNING);
      Report report =
          channel.report().orElseThrow(() -> Failure.ofAction("process " + pid + ": " + whyNone));
      output.show(terminal, report, channel.counters());
    }
  }
}
