package dev.uncontend.repair;

import dev.uncontend.config.Patterns;
import dev.uncontend.model.Report;
import dev.uncontend.profile.sample.runtime.Sample;
import dev.uncontend.profile.sample.runtime.SampleQueue;
import dev.uncontend.profile.sample.runtime.SampleTap;
import dev.uncontend.runtime.AgentThread;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** Runs the repairs together, on one thread that sleeps while nothing is contended. */
public final class Repairs implements Runnable {
  private static final long ROUND_NANOS = 5_000_000;
  private static final long DOZE_NANOS = 250_000_000;
  private static final long WARM_UP_AFTER_NANOS = 6_000_000_000L;

  /** The JVM should not exit in the middle of a retransformation. */
  private static final long LAST_ROUND_PATIENCE_MILLIS = 1000;

  private final RepairContext context;
  private final List<Repair> all;
  private final Thread thread = new AgentThread("uncontend-repairs", this);
  private volatile boolean ended;
  private Patterns approved;

  /** A repair comes after any that it builds on. */
  public Repairs(RepairContext context, List<Repair> all) {
    this.context = context;
    this.all = all;
    this.approved = context.policy.approved();
  }

  public void install() {
    for (Repair repair : all) {
      repair.install();
    }
  }

  public void begin() {
    for (Repair repair : all) {
      repair.begin();
    }
    context.tap.queue.setCollector(thread);
    thread.start();
  }

  /** What should see each sample as it is taken. */
  public SampleTap tap() {
    return context.tap;
  }

  @Override
  public void run() {
    try {
      long dozesAt = System.nanoTime();
      long warmUpAt = dozesAt + WARM_UP_AFTER_NANOS;
      boolean warm = false;
      while (!ended) {
        boolean dozes = !context.policy.forced && System.nanoTime() - dozesAt >= 0;
        context.tap.dozing = dozes ? thread : null;
        AgentThread.park(dozes ? DOZE_NANOS : ROUND_NANOS);
        context.tap.dozing = null;
        if (!ended && round()) {
          dozesAt = System.nanoTime() + DOZE_NANOS;
        } else if (!ended && !warm && dozes && System.nanoTime() - warmUpAt >= 0) {
          warm = true;
          for (Repair repair : all) {
            repair.warmUp();
          }
        }
      }
    } catch (Throwable failure) {
      context.onFailure.accept(failure);
    }
  }

  /** Returns whether threads are fighting, or a repair is searching for more. */
  private boolean round() {
    followApprovals();
    SampleQueue queue = context.tap.queue;
    List<SampleQueue.Entry> entries = new ArrayList<>();
    queue.drainTo(entries);
    List<Sample> samples = new ArrayList<>();
    boolean busy = false;
    for (SampleQueue.Entry entry : entries) {
      Sample sample = queue.open(entry);
      if (sample != null) {
        samples.add(sample);
        busy |= sample.inRivalry || sample.isExtra();
      }
    }
    for (Repair repair : all) {
      repair.consider(samples);
    }
    context.endRound();
    queue.endRound();
    return busy;
  }

  private void followApprovals() {
    Patterns latest = context.policy.approved();
    if (!latest.equals(approved)) {
      approved = latest;
      for (Repair repair : all) {
        repair.keepOnly(latest);
      }
    }
  }

  /** Brings the figures that {@link RepairReporter} passes on up to date. */
  public void catchUp() {
    if (ended && Thread.currentThread() != thread) {
      try {
        thread.join(LAST_ROUND_PATIENCE_MILLIS);
      } catch (InterruptedException byTheApplication) {
        // The report is due all the same.
      }
    }
    for (Repair repair : all) {
      repair.catchUp();
    }
  }

  public void describe(Report.Builder report) {
    report.stripeRequested = true;
    for (Repair repair : all) {
      repair.describe(report);
    }
  }

  /** Ends all repairs. Any thread may call it, it waits for none, and it works on a full heap. */
  public void halt() {
    ended = true;
    for (int i = all.size() - 1; i >= 0; i--) {
      all.get(i).halt();
    }
    context.tap.queue.close();
    LockSupport.unpark(thread);
  }

  /** Restores the bytecode. Must follow {@link #halt}. */
  public void restore() {
    for (int i = all.size() - 1; i >= 0; i--) {
      all.get(i).restore();
    }
  }
}
