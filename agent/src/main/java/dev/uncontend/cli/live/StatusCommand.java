package dev.uncontend.cli.live;

import dev.uncontend.cli.Terminal;
import dev.uncontend.config.Message;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import dev.uncontend.report.common.Printable;
import dev.uncontend.report.common.TrialWording;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The {@code status} command. */
@Command(
    name = "status",
    description = "Says whether the agent runs in a JVM, and what it has found so far.")
public final class StatusCommand implements Runnable {
  private final Terminal terminal;

  @Parameters(index = "0", paramLabel = "PID", description = "The process id of the JVM.")
  private long pid;

  public StatusCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    try (Channel channel = new Channel(pid, false)) {
      Message answer = channel.ask("status", new Message());
      String state = answer.get(Message.STATE);
      String detail =
          channel.report().map(StatusCommand::findings).orElse(answer.get(Message.WARNING));
      terminal.print(
          state.equals("none") ? "not running\n" : Printable.of(state + ": " + detail) + "\n");
      answer
          .get(Message.UNMATCHED)
          .lines()
          .forEach(line -> terminal.print(Printable.of(line) + "\n"));
    }
  }

  /** Summarises a report in one line. A field counts as striped only if it has stripes now. */
  static String findings(Report report) {
    String doing =
        report.profiled
            ? String.format(
                Locale.ROOT,
                "%s for %.1f s, %,d samples",
                report.stripeRequested ? "profiling and striping" : "profiling",
                report.seconds,
                report.samples)
            : String.format(Locale.ROOT, "striping for %.1f s, not profiling", report.seconds);
    long contended = report.hotspots.stream().filter(hotspot -> hotspot.contended).count();
    long striped = report.hotspots.stream().filter(Hotspot::isStripedNow).count();
    String trial = TrialWording.headline(report);
    return doing
        + "; fields "
        + (report.profiled ? "contended: " + contended + ", " : "")
        + "striped: "
        + striped
        + (trial.isEmpty() ? "" : "; " + trial);
  }
}
