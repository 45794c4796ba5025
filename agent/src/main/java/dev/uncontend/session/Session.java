package dev.uncontend.session;

import dev.uncontend.config.Options;
import dev.uncontend.model.Report;
import dev.uncontend.runtime.AgentThread;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * One run of the agent, from start to last report. All its work happens on one daemon thread, so
 * that whatever goes wrong there can neither reach the application nor hold up its exit.
 */
final class Session implements Runnable {
  private static final long ROUND_NANOS = 100_000_000;

  /** A batch this large means that the queue is filling faster than rounds empty it. */
  private static final int BACKLOG = 512;

  private static final long EXIT_PATIENCE_MILLIS = 5_000;
  private static final long STOP_PATIENCE_MILLIS = 60_000;

  final Options options;
  final Outputs outputs;

  private final Thread thread = new AgentThread("uncontend", this);
  private final Thread exitHook = new AgentThread("uncontend-exit", new Exit());
  private final long startedAt = System.nanoTime();

  /** Cleared at the end, which frees all but the last report. */
  private volatile @Nullable Components components;

  private volatile boolean ending;
  private volatile boolean exiting;
  private volatile boolean stopped;
  private volatile boolean failed;
  private volatile @Nullable Report last;

  /** A failure on another thread, which the session's own thread handles as if it were its own. */
  private volatile @Nullable Throwable failureElsewhere;

  Session(Components components, Options options, Outputs outputs) {
    this.components = components;
    this.options = options;
    this.outputs = outputs;
  }

  /** Without a delay, nothing that happens after this call is missed. */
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
        starting.begin(thread);
      }
      thread.start();
      started = true;
    } finally {
      if (!started) {
        dismantle(starting);
      }
    }
  }

  @Override
  public void run() {
    Components running = requireComponents();
    FlightEvents events = null;
    try {
      awaitBeginning(running);
      events = options.jfr ? FlightEvents.start(this) : null;
      collectUntilEnd(running);
      Throwable elsewhere = failureElsewhere;
      if (elsewhere != null) {
        throw elsewhere;
      }
      if (exiting) {
        // The report of an exit shows the stripes that the program ended with.
        running.haltProfiler();
      } else {
        running.halt();
      }
      Report report = running.report(true);
      last = report;
      outputs.writeLast(report, stopped);
      if (options.quiet && !stopped) {
        for (String message : running.unreportedPatterns()) {
          Console.problem(message);
        }
      }
    } catch (Throwable failure) {
      turnOff(running, failure);
    } finally {
      if (events != null) {
        events.stop();
      }
      dismantle(running);
    }
  }

  /** On a full heap even this fails, so it waits until there is room again. */
  private void turnOff(Components broken, Throwable failure) {
    failed = true;
    do {
      try {
        broken.halt();
        Console.problem("turned off after a failure: " + failure + "; the application goes on");
        return;
      } catch (OutOfMemoryError stillFull) {
        AgentThread.park(ROUND_NANOS);
      }
    } while (!ending);
  }

  private void awaitBeginning(Components running) {
    if (options.delayNanos > 0 && pause(options.delayNanos)) {
      running.weave();
    }
    if (options.delayNanos + options.warmUpNanos > 0 && pause(options.warmUpNanos)) {
      running.begin(thread);
    }
  }

  /** Returns false if the session is ending. */
  private boolean pause(long nanos) {
    long end = System.nanoTime() + nanos;
    while (!isOver() && end - System.nanoTime() > 0) {
      AgentThread.park(end - System.nanoTime());
    }
    return !isOver();
  }

  private boolean isOver() {
    return ending || failureElsewhere != null;
  }

  private void collectUntilEnd(Components running) {
    long round = ROUND_NANOS;
    round = options.everyNanos > 0 ? Math.min(round, options.everyNanos) : round;
    long begin = System.nanoTime();
    long written = begin;
    int batch = 0;
    while (!isOver()) {
      long left =
          options.durationNanos == 0 ? round : begin + options.durationNanos - System.nanoTime();
      if (left <= 0) {
        return;
      }
      AgentThread.park(batch < BACKLOG ? Math.min(round, left) : 0);
      if (isOver()) {
        return;
      }
      batch = running.collect();
      if (options.everyNanos > 0 && System.nanoTime() - written >= options.everyNanos) {
        outputs.writeFiles(running.report(false));
        written = System.nanoTime();
      }
    }
  }

  /**
   * At exit the hooks stay: removing them would only cost time, and without stripes they are inert.
   */
  private void dismantle(Components ended) {
    try {
      ended.halt();
      if (!exiting) {
        ended.restore();
        Runtime.getRuntime().removeShutdownHook(exitHook);
      }
    } catch (IllegalStateException exitHasBegun) {
      // The hook will find that the thread has ended.
    } catch (Throwable failure) {
      if (!failed) {
        Console.problem("could not remove its hooks, which stay but do nothing: " + failure);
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

  /** A sentence for each pattern that has matched no field, up to the last report. */
  List<String> unmatchedPatterns() {
    Components current = components;
    return current == null ? List.of() : current.unmatchedPatterns();
  }

  boolean isRunning() {
    return components != null;
  }

  String id() {
    return Long.toString(startedAt);
  }

  /** The profile so far, or the last report; null if the session ended in a failure. */
  @Nullable Report report() {
    Components current = components;
    if (last != null || current == null || failed || failureElsewhere != null) {
      return last;
    }
    try {
      return current.report(false);
    } catch (Throwable failure) {
      fail(failure);
      return null;
    }
  }

  /** Has the session's thread turn the agent off, after a failure on any other thread. */
  void fail(Throwable failure) {
    failureElsewhere = failure;
    LockSupport.unpark(thread);
  }

  /** Ends the session and restores the JDK's classes. The caller shows the last report. */
  void stop() {
    stopped = true;
    if (!end(STOP_PATIENCE_MILLIS)) {
      throw new IllegalStateException("the agent is still stopping; ask for its status later");
    }
  }

  private boolean end(long patienceMillis) {
    ending = true;
    LockSupport.unpark(thread);
    try {
      thread.join(patienceMillis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return !thread.isAlive();
  }

  private final class Exit implements Runnable {
    @Override
    public void run() {
      exiting = true;
      if (!end(EXIT_PATIENCE_MILLIS)) {
        Console.problem("the last report took too long, and the JVM exits without it");
      }
    }
  }
}
