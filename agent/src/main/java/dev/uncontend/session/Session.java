package dev.uncontend.session;

import dev.uncontend.config.Options;
import dev.uncontend.model.Report;
import dev.uncontend.runtime.AgentThread;
import dev.uncontend.worker.Worker;
import java.lang.instrument.Instrumentation;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One run of the agent, from its start to its last report. All its work happens on one daemon
 * thread, so that whatever goes wrong there can neither reach the application nor delay its exit.
 */
final class Session implements Consumer<Throwable> {
  private static final long ROUND_NANOS = 100_000_000;

  /** After a round with this many samples the next runs at once, since the queue is filling. */
  private static final int BACKLOG_SAMPLES = 512;

  private static final long EXIT_TIMEOUT_MILLIS = 5_000;
  private static final long STOP_TIMEOUT_MILLIS = 60_000;

  final Options options;
  final Outputs outputs;

  /** Tells this session from the JVM's earlier and later ones. */
  final String id = Long.toString(System.nanoTime());

  private final Worker worker = new Rounds();
  private final Thread exitHook = new AgentThread("uncontend-exit", new ExitHook());

  /** Set to null at the end, which frees everything but the last report. */
  private volatile @Nullable Components components;

  private volatile boolean jvmIsExiting;
  private volatile boolean stoppedByCommand;
  private volatile @Nullable Throwable failure;
  private volatile @Nullable Report lastReport;

  Session(Instrumentation instrumentation, Options options, Outputs outputs) {
    this.options = options;
    this.outputs = outputs;
    this.components = new Components(instrumentation, options, this);
  }

  /** Unless the options give a delay, the agent sees everything that happens after this call. */
  void start() {
    Components starting = requireComponents();
    boolean started = false;
    try {
      starting.prepare();
      if (options.delayNanos == 0) {
        starting.weave();
      }
      Runtime.getRuntime().addShutdownHook(exitHook);
      if (options.delayNanos + options.warmUpNanos == 0) {
        starting.begin(worker.thread);
      }
      worker.thread.start();
      started = true;
    } finally {
      if (!started) {
        dismantle(starting);
      }
    }
  }

  private void runUntilEnd(Components running) {
    if (options.delayNanos > 0 && worker.sleep(options.delayNanos)) {
      running.weave();
    }
    if (options.delayNanos + options.warmUpNanos > 0 && worker.sleep(options.warmUpNanos)) {
      running.begin(worker.thread);
    }
    FlightEvents events = options.jfr ? FlightEvents.start(this) : null;
    try {
      collectUntilEnd(running);
      if (failure == null) {
        writeLastReport(running);
      }
    } finally {
      if (events != null) {
        events.stop();
      }
    }
  }

  private void collectUntilEnd(Components running) {
    long round = options.everyNanos > 0 ? Math.min(ROUND_NANOS, options.everyNanos) : ROUND_NANOS;
    long beganAt = System.nanoTime();
    long writtenAt = beganAt;
    int samples = 0;
    while (!worker.hasEnded()) {
      long left =
          options.durationNanos == 0 ? round : beganAt + options.durationNanos - System.nanoTime();
      // The sampler unparks this thread early when it needs room in its queue.
      AgentThread.park(samples < BACKLOG_SAMPLES ? Math.min(round, left) : 0);
      if (left <= 0 || worker.hasEnded()) {
        return;
      }
      samples = running.collect();
      if (options.everyNanos > 0 && System.nanoTime() - writtenAt >= options.everyNanos) {
        outputs.writeFiles(running.report(false));
        writtenAt = System.nanoTime();
      }
    }
  }

  private void writeLastReport(Components running) {
    if (!jvmIsExiting) {
      running.halt();
    } else if (running.profiler != null) {
      // The stripes stay for now, so that the report shows those that the program ended with.
      running.profiler.halt();
    }
    Report report = running.report(true);
    lastReport = report;
    outputs.writeLast(report, stoppedByCommand);
    if (options.quiet && !stoppedByCommand) {
      running.warnOnce(running.unmatchedPatterns());
    }
  }

  /** On a full heap even this can fail, so it tries again until there is room. */
  private void turnOff(Components broken) {
    do {
      try {
        broken.halt();
        Console.problem("turned off after a failure: " + failure + "; the application goes on");
        return;
      } catch (OutOfMemoryError stillFull) {
        AgentThread.park(ROUND_NANOS);
      }
    } while (!jvmIsExiting && !stoppedByCommand);
  }

  /** At the JVM's exit the hooks stay in place. They do nothing, and removing them takes time. */
  private void dismantle(Components ended) {
    try {
      ended.halt();
      if (!jvmIsExiting) {
        ended.restore();
        Runtime.getRuntime().removeShutdownHook(exitHook);
      }
    } catch (IllegalStateException exitHasBegun) {
      // The exit hook will find that this thread has ended.
    } catch (Throwable e) {
      if (failure == null) {
        Console.problem("could not remove its hooks, which stay but do nothing: " + e);
      }
    } finally {
      components = null;
    }
  }

  Components requireComponents() {
    Components current = components;
    if (current == null) {
      throw new IllegalStateException("the session has ended");
    }
    return current;
  }

  /** See {@link Components#unmatchedPatterns}. It is empty once the session has ended. */
  List<String> unmatchedPatterns() {
    Components current = components;
    return current == null ? List.of() : current.unmatchedPatterns();
  }

  boolean isRunning() {
    return components != null;
  }

  /** The report so far, or the last report. It is null if the session has failed. */
  @Nullable Report report() {
    Components current = components;
    if (lastReport != null || current == null || failure != null) {
      return lastReport;
    }
    try {
      return current.report(false);
    } catch (Throwable e) {
      fail(e);
      return null;
    }
  }

  /** Makes the session's thread turn the agent off. Any thread may call this. */
  void fail(Throwable cause) {
    if (failure == null) {
      failure = cause;
    }
    worker.end();
  }

  /**
   * Like {@link #fail}, and also ends all stripes before it returns. The components call this,
   * since their failure may mean that stripes are no longer folded or settled.
   */
  @Override
  public void accept(Throwable cause) {
    fail(cause);
    Components current = components;
    if (current != null) {
      current.halt();
    }
  }

  /** Ends the session and restores the JDK's classes. The caller shows the last report. */
  void stop() {
    stoppedByCommand = true;
    if (!endWithin(STOP_TIMEOUT_MILLIS)) {
      throw new IllegalStateException("the agent is still stopping; ask for its status later");
    }
  }

  private boolean endWithin(long millis) {
    worker.end();
    try {
      worker.thread.join(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return !worker.thread.isAlive();
  }

  private final class Rounds extends Worker {
    Rounds() {
      super("uncontend", Session.this);
    }

    @Override
    protected void work() {
      Components running = requireComponents();
      try {
        runUntilEnd(running);
      } catch (Throwable e) {
        fail(e);
      }
      try {
        if (failure != null) {
          turnOff(running);
        }
      } finally {
        dismantle(running);
      }
    }
  }

  private final class ExitHook implements Runnable {
    @Override
    public void run() {
      jvmIsExiting = true;
      if (!endWithin(EXIT_TIMEOUT_MILLIS)) {
        Console.problem("the last report took too long, and the JVM exits without it");
      }
    }
  }
}
