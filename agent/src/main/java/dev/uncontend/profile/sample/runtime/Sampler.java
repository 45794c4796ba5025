package dev.uncontend.profile.sample.runtime;

import dev.uncontend.adders.exact.SpinLock;
import dev.uncontend.runtime.Addresses;
import dev.uncontend.runtime.AgentThread;
import dev.uncontend.runtime.Carriers;
import dev.uncontend.runtime.Frames;
import dev.uncontend.runtime.Headers;
import dev.uncontend.runtime.Reentry;
import dev.uncontend.runtime.VolatileField;
import dev.uncontend.runtime.Word;
import dev.uncontend.runtime.Words;
import java.util.concurrent.atomic.AtomicLong;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** The slow path of sampling: turns some ticks into samples, and opens probes after them. */
public final class Sampler {
  private static final int PROBES_PER_SURVEY = 8;

  private static volatile @Nullable Sampler active;

  private final SampleQueue queue;
  private final long fixedMean;

  private final RivalryWatch rivalry = new RivalryWatch(System.nanoTime());

  // Two budgets, so that a calm hour leaves no debt for the first fight to pay off.
  private final SampleBudget calmBudget = new SampleBudget(SampleBudget.CALM, System.nanoTime());
  private final SampleBudget rivalryBudget = new SampleBudget(1, System.nanoTime());

  private final SharedWords sharing = new SharedWords();
  private int probes;

  private Sampler(SampleQueue queue, long fixedMean) {

    this.queue = queue;
    this.fixedMean = fixedMean;
  }

  /**
   * Starts to fill the queue.
   *
   * @param fixedMean sample one operation in this many, or 0 to keep to a budget
   */
  public static void start(SampleQueue queue, long fixedMean) {
    active = new Sampler(queue, fixedMean);
    Countdowns.reset();
  }

  /** Starts again with full budgets, and with no word known to be shared. */
  public static void refresh() {
    Sampler sampler = active;
    if (sampler != null) {
      active = new Sampler(sampler.queue, sampler.fixedMean);
      Countdowns.reset();
    }
  }

  public static void stop() {
    active = null;
    Window.close();
    Probe.closeAny();
  }

  /** Loads and links every path now, because hooks also run where loading a class is unsafe. */
  public static void warmUp() {
    SpinLock.giveWay();
    Thread.onSpinWait();
    Sampler sampler = new Sampler(new SampleQueue(), 1);
    Object target = new AtomicLong();
    Headers.identityOf(target);
    long now = System.nanoTime();
    Countdowns.restart(Countdowns.ofThisThread(), 2, now);
    long address = Addresses.of(target, target, 0, 0);
    // Making a neighbour links its class, which a lone thread would never reach.
    RecentWrites.enter(new Neighbour(address, 0, 0).address, 1, now);
    Window.reset(now, Window.FOR_GOOD);

    Handles.wrote(target, target, 0);
    Words.offsetOf(new VolatileField("", "", "I", false), target, 0);

    sampler.calmBudget.offer(0, 0, 1, now);
    Carriers.warmUp();
    sampler.sharing.enter(0, SharedWords.writerId(), 1, now);
    sampler.take(target, target, 0, Probe.WRITE, 1, address, null, now);
    Hooks.reading(target, 0);

    Frames.warmUp();
    Probe.closeAny();
  }

  /**
   * Its larger steps are not inlined either. In one piece it would cost C2 a fifth of a second
   * after each new branch, and on crowded cores the application's methods would wait behind it.
   */
  @DontInline
  static void tick(int countdown, Object atomic, Object target, long part, int kind) {
    Sampler sampler = active;
    long now = System.nanoTime();

    long mean = sampler == null ? 0 : sampler.fixedMean;
    long operations = Countdowns.restart(countdown, mean, Window.openNanos(now));
    if (Thread.currentThread() instanceof AgentThread) {
      return;
    }
    if (sampler != null) {
      Probe.closeIfStale(now);
      sampler.rivalry.review(operations, now);
    }
    double weight = Window.count(operations, now);
    if (sampler == null || weight == 0) {
      return;
    }
    int slot = Countdowns.slotOf(countdown);
    boolean isInNode = Words.isInNode(atomic, target);
    int identity = Headers.identityOf(isInNode ? atomic : target);
    long address = Addresses.of(atomic, target, part, slot);
    if (address != 0 && kind == Probe.WRITE) {
      sampler.watchLine(address, operations, now);
    }
    SharedWords.Entry shared =
        kind == Probe.FAILURE || isInNode
            ? null
            : sampler.sharing.enter(
                Word.keyOf(identity, part), SharedWords.writerId(), weight, now);
    if (mean == 0) {
      int hash = identity + 7 * (int) part + (kind == Probe.FAILURE ? 32 : 0);
      weight = sampler.budgetAt(now).offer(slot, hash, weight, now);
    }
    if (weight == 0 && shared != null && sampler.sharing.needsSample(shared, now)) {
      weight = 1;
    }
    if (weight > 0) {
      Probe probe = sampler.take(atomic, target, part, kind, weight, address, shared, now);
      if (probe != null) {
        sampler.rivalry.look(probe, operations, now);
      }
    } else if (!isInNode && sampler.rivalry.wantsLook(operations, now) && Probe.isFree(now)) {
      Probe probe = new Probe(atomic, target, part, kind, false, now);
      probe.begin();
      sampler.rivalry.look(probe, operations, now);
    }
  }

  @DontInline
  private void watchLine(long address, long operations, long now) {
    RecentWrites.enter(address, operations, now);
    Neighbour neighbour = RecentWrites.neighbourOf(address, now);
    if (neighbour != null && fixedMean == 0) {
      rivalry.sawNeighbour(neighbour, operations, now);
    }
  }

  private SampleBudget budgetAt(long now) {
    return fixedMean > 0 || rivalry.seesRivalry(now) ? rivalryBudget : calmBudget;
  }

  /** Returns the probe that follows the sample, if one does. */
  @DontInline // Or compiling a tick would take ten times as long, with the stack walk in it.
  private @Nullable Probe take(
      Object atomic,
      Object target,
      long part,
      int kind,
      double weight,
      long address,
      SharedWords.@Nullable Entry shared,
      long now) {
    int guard = Reentry.enter();
    if (guard == Reentry.REFUSED) {
      return null;
    }
    try {
      boolean whole = budgetAt(now).affordsWholeStack(weight, fixedMean > 0, now);
      Neighbour neighbour =
          address == 0 || kind != Probe.WRITE ? null : RecentWrites.neighbourOf(address, now);
      Sample sample = new Sample(new Word(atomic, target, part), kind, weight, now, whole);

      if (shared != null) {
        sample.shared = true;
        shared.sampled = true;
      }
      sample.inRivalry = fixedMean > 0 || rivalry.seesRivalry(now);
      sample.address = address;
      sample.neighbour = neighbour;

      long afterWalk = System.nanoTime();
      Probe probe = null;
      if (Probe.isFree(afterWalk) && !Words.isInNode(atomic, target)) {
        boolean survey = ++probes % PROBES_PER_SURVEY == 0;
        probe = new Probe(atomic, target, part, kind, survey, afterWalk);
        sample.probe = probe;
      }
      // Someone who fixes the rate wants every sample, and accepts a slower program.
      queue.offer(sample, fixedMean > 0);

      if (probe != null) {
        probe.begin();
      }

      return probe;
    } catch (VirtualMachineError noStackOrHeap) {
      queue.countDropped();
      return null;
    } finally {
      Reentry.INSIDE[guard] = 0;
    }
  }
}
