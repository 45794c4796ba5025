package dev.uncontend.cli.live;

import dev.uncontend.cli.Failure;
import dev.uncontend.cli.ReportOutput;
import dev.uncontend.cli.Terminal;
import dev.uncontend.config.Durations;
import dev.uncontend.config.Message;
import dev.uncontend.config.Options;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The {@code attach} command. The agent is told the duration and ends by itself, so its hooks are
 * removed even if this process is killed.
 */
@Command(
    name = "attach",
    description = "Profiles a running JVM for a while, shows the report and removes the hooks.")
public final class AttachCommand implements Runnable {
  private static final long SECOND = TimeUnit.SECONDS.toNanos(1);
  private static final long POLL_NANOS = SECOND / 10;
  private static final int PROGRESS_LINES = 10;

  private final Terminal terminal;
  private final CountDownLatch cancelled = new CountDownLatch(1);
  private final CountDownLatch finished = new CountDownLatch(1);

  @Mixin private StartParameters parameters = new StartParameters();
  @Mixin private ReportOutput output = new ReportOutput();

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      description = "How long to profile (default: ${DEFAULT-VALUE}).")
  private String duration = "30s";

  @Option(
      names = "--warm-up",
      paramLabel = "TIME",
      description = "How long to let the JVM recompile first (default: ${DEFAULT-VALUE}).")
  private String warmUp = "2s";

  public AttachCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    long durationNanos = nanos("--duration", duration);
    long warmUpNanos = nanos("--warm-up", warmUp);
    Options given = parameters.check();
    if (durationNanos < TimeUnit.MILLISECONDS.toNanos(1)) {
      throw Failure.ofInput("--duration must be at least 1ms");
    }
    if (given.durationNanos + given.delayNanos > 0) {
      throw Failure.ofInput("attach takes --duration and --warm-up, not duration= or delay=");
    }
    output.check();
    Runtime.getRuntime().addShutdownHook(new Thread(this::cancel, "uncontend-cancel"));
    try (Channel channel = new Channel(parameters.pid, output.wantsCounters())) {
      profile(channel, warmUpNanos, durationNanos);
    } catch (Failure failure) {
      if (cancelled.getCount() > 0) {
        throw failure;
      }
      // After Ctrl-C the JVM halts as soon as this method ends, so the caller cannot print it.
      terminal.tell(String.valueOf(failure.getMessage()));
    } finally {
      finished.countDown();
    }
  }

  private void profile(Channel channel, long warmUpNanos, long durationNanos) {
    Message started =
        channel.ask(
            "attach",
            parameters
                .request(",duration=" + duration)
                .with(Message.WARM_UP_NANOS, Long.toString(warmUpNanos)));
    terminal.tell("attached to process " + parameters.pid + "; warming up for " + warmUp);
    if (await(channel.target, warmUpNanos)) {
      terminal.tell("profiling for " + duration + "; Ctrl-C ends it early");
      awaitWithProgress(channel.target, durationNanos);
    }
    try {
      channel.ask("stop", new Message().with(Message.SESSION, started.get(Message.SESSION)));
      terminal.tell("the hooks are removed");
    } catch (Failure failure) {
      // A JVM that is just exiting refuses the request, and then writes the report.
      await(channel.target, SECOND);
      terminal.tell(
          channel.target.isAlive()
              ? failure.getMessage() + "; the agent removes its hooks when the time is up"
              : "process " + parameters.pid + " has exited");
    }
    String absent = "process " + parameters.pid + " sent no report";
    output.show(
        terminal, channel.report().orElseThrow(() -> Failure.ofAction(absent)), channel.counters());
  }

  private void awaitWithProgress(Target target, long nanos) {
    long step = Math.max(1, nanos / PROGRESS_LINES / SECOND) * SECOND;
    for (long left = nanos; await(target, Math.min(step, left)) && left > step; left -= step) {
      terminal.tell((left - step + SECOND - 1) / SECOND + " s left");
    }
  }

  /** Returns false as soon as the JVM exits or the user cancels. */
  private boolean await(Target target, long nanos) {
    long end = System.nanoTime() + nanos;
    try {
      for (long left = nanos; left > 0 && target.isAlive(); left = end - System.nanoTime()) {
        if (cancelled.await(Math.min(left, POLL_NANOS), TimeUnit.NANOSECONDS)) {
          return false;
        }
      }
      return target.isAlive();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** On Ctrl-C, delays the exit until the agent is stopped and the report is shown. */
  private void cancel() {
    cancelled.countDown();
    try {
      if (!finished.await(1, TimeUnit.MINUTES)) {
        terminal.tell("process " + parameters.pid + " does not answer; the agent ends by itself");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static long nanos(String option, String time) {
    try {
      return Durations.parse(time);
    } catch (IllegalArgumentException e) {
      throw Failure.ofInput("bad value for " + option + ": " + e.getMessage());
    }
  }
}
