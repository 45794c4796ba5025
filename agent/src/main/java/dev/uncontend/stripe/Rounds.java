package dev.uncontend.stripe;

import dev.uncontend.collect.Collector;
import dev.uncontend.config.Options;
import dev.uncontend.model.Barriers;
import dev.uncontend.runtime.AgentThread;
import dev.uncontend.runtime.sample.Sample;
import dev.uncontend.runtime.sample.SampleQueue;
import dev.uncontend.runtime.stripe.ForcedStriping;
import dev.uncontend.runtime.stripe.Globals;
import dev.uncontend.runtime.stripe.Inflater;
import dev.uncontend.runtime.stripe.Ownership;
import dev.uncontend.runtime.stripe.SafepointBarrier;
import dev.uncontend.stripe.shortcut.ShortcutFinder;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The striping thread's work: every 10 ms it looks at new samples and sweeps. It never names a
 * field or writes a report, so nothing slow stands between a counter and its next fold.
 */
final class Rounds implements Runnable {
  static final long NANOS = 10_000_000;

  final Journal journal = new Journal();
  final Admission admission;

  private final Options options;
  private final Inflater inflater;
  private final SampleQueue samples;
  private final boolean forcesEverything;
  private final Consumer<Throwable> onFailure;
  private final @Nullable ForcedPace pace;
  private final Sweeper sweeper;
  private final SkipPolicy skips;
  private final Thread thread = new AgentThread("uncontend-stripes", this);
  private volatile String barrierDoubt = "";
  private volatile boolean usesBarriers;
  private volatile boolean ended;

  /** With {@code forcesEverything}, adds make their own stripes. */
  Rounds(
      Options options,
      Inflater inflater,
      SampleQueue samples,
      boolean forcesEverything,
      ShortcutFinder shortcuts,
      Consumer<Throwable> onFailure) {
    this.options = options;
    this.inflater = inflater;
    this.samples = samples;
    this.forcesEverything = forcesEverything;
    this.onFailure = onFailure;
    long now = System.nanoTime();
    Candidates candidates = new Candidates();
    pace = options.force ? new ForcedPace(now) : null;
    skips = new SkipPolicy(options, forcesEverything, candidates, journal);
    admission = new Admission(inflater, candidates, journal, pace, skips, shortcuts);
    sweeper =
        new Sweeper(
            Globals.TABLE, Globals.OWNERSHIP, candidates, journal, pace, Collector.cores(), now);
  }

  void start() {
    if (options.force) {
      // A short test should meet every tier, so this cannot wait for the thread.
      prepareBarrier();
      steerInflater(System.nanoTime());
      skips.publish();
    }
    thread.start();
  }

  @Override
  public void run() {
    try {
      if (!options.force) {
        prepareBarrier();
      }
      while (pause()) {
        admission.consider(takeSamples());
        sweep();
        skips.review(System.nanoTime());
      }
    } catch (Throwable failure) {
      onFailure.accept(failure);
    } finally {
      ForcedStriping.use(null);
    }
  }

  private List<Sample> takeSamples() {
    List<SampleQueue.Entry> entries = new ArrayList<>();
    samples.drainTo(entries);
    List<Sample> batch = new ArrayList<>();
    for (SampleQueue.Entry entry : entries) {
      Sample sample = samples.open(entry);
      if (sample != null) {
        batch.add(sample);
      }
    }
    return batch;
  }

  /** Returns false once the rounds have ended. */
  private boolean pause() {
    LockSupport.parkNanos(NANOS);
    // An application may interrupt every thread it finds, which would end each later park at once.
    Thread.interrupted();
    return !ended;
  }

  private void prepareBarrier() {
    barrierDoubt = options.owned ? BarrierTrust.doubtAboutThisJvm() : "";
    if (options.owned && barrierDoubt.isEmpty()) {
      try {
        sweeper.allowOwnedCells(SafepointBarrier.get());
        usesBarriers = true;
      } catch (ReflectiveOperationException | SecurityException unavailable) {
        barrierDoubt = "here (" + unavailable + ")";
      } catch (IllegalStateException unproven) {
        barrierDoubt = "here (" + unproven.getMessage() + ")";
      }
    }
  }

  /** Also for a report, which should not be a round behind. */
  void sweep() {
    long now = System.nanoTime();
    sweeper.sweep(now, ended);
    if (Thread.currentThread() == thread) {
      steerInflater(now);
    }
  }

  private void steerInflater(long now) {
    inflater.ownsAtOnce = sweeper.offersOwnedCells(now);
    if (pace != null) {
      boolean forcing =
          forcesEverything
              && !ended
              && !pace.isResting(now)
              && !journal.hasBacklog()
              && !Globals.TABLE.isFull();
      ForcedStriping.use(forcing ? inflater : null);
    }
  }

  /** Folds and ends all stripes. Any thread may call it, and it waits for none of the agent's. */
  void end() {
    ended = true;
    inflater.close();
    skips.close();
    LockSupport.unpark(thread);
  }

  /** Where the barrier is not trusted, in words that follow "no barrier is trusted"; else empty. */
  String barrierDoubt() {
    return barrierDoubt;
  }

  Barriers barriers() {
    Ownership ownership = Globals.OWNERSHIP;
    return usesBarriers
        ? new Barriers(
            ownership.barriers(), ownership.barrierNanos(), ownership.longestBarrierNanos())
        : Barriers.NONE;
  }
}
