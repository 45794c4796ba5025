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

/** The slow path of sampling: counts ticks by word, and gives some of them a probe or a stack. */
public final class Sampler {
  private static volatile @Nullable Sampler active;

  private final SampleQueue queue;
  private final long fixedMean;
  private final SamplePolicy policy = new SamplePolicy(HandoffCost.IN_THIS_JVM, System.nanoTime());
  private final WordTable table = new WordTable();

  /** The latest probe, until the policy has been told what it saw. */
  private volatile @Nullable Probe unreadProbe;

  private int stacks;

  private Sampler(SampleQueue queue, long fixedMean) {
    this.queue = queue;
    this.fixedMean = fixedMean;
  }

  /**
   * Starts to fill the queue.
   *
   * @param fixedMean take the stack of one operation in this many, or 0 to keep to a budget
   */
  public static void start(SampleQueue queue, long fixedMean) {
    active = new Sampler(queue, fixedMean);
    Countdowns.reset();
  }

  /** Queues the operations that have been counted, and that no sample has carried yet. */
  public static void flush() {
    Sampler sampler = active;
    if (sampler != null) {
      sampler.flushUnreported();
    }
  }

  /** Stops, and then queues what {@link #flush} would. */
  public static void stop() {
    Sampler sampler = active;
    active = null;
    Window.close(System.nanoTime());
    Probe.closeAny();
    if (sampler != null) {
      sampler.flushUnreported();
    }
  }

  private void flushUnreported() {
    for (TrackedWord word : table.words) {
      if (word != null && word.hasStack() && word.hasUnreported()) {
        queue.offer(new Sample(word, 0, word.tickedAt), false);
      }
    }
  }

  /** Loads and links every path now, because hooks also run where loading a class is unsafe. */
  public static void warmUp() {
    SpinLock.giveWay();
    Thread.onSpinWait();
    Carriers.warmUp();
    VirtualThreadLocks.reset();
    Object target = new AtomicLong();
    long now = System.nanoTime();
    Countdowns.restart(Countdowns.ofThisThread(), 2, now);
    // Making a neighbour links its class, which a lone thread would never reach.
    RecentWrites.record(new Neighbour(0, 0, 0).address, 1, now);
    Window.openIndefinitely(now);
    Handles.wrote(target, target, 0);
    Words.offsetOf(new VolatileField("", "", "I", false), target, 0);
    Sampler sampler = new Sampler(new SampleQueue(), 0);
    for (int tick = 0; tick < 2; tick++) {
      sampler.record(target, target, 0, Probe.WRITE, 1, 1, now);
    }
    Hooks.reading(target, 0);
    Frames.warmUp();
    Probe.closeAny();
  }

  /**
   * Handles the operation at which a countdown ran out. The larger steps are marked {@code
   * DontInline}, because C2 would need a fifth of a second to compile them as one method, again
   * after each newly taken branch. On busy cores that delays the compilation of the application.
   */
  @DontInline
  static void tick(int countdown, Object atomic, Object target, long part, int kind) {
    long now = System.nanoTime();
    double scale = Thread.currentThread() instanceof AgentThread ? 0 : Window.scaleAt(now);
    long remaining = scale == 0 ? 0 : Window.pause(now);
    Sampler sampler = active;
    long mean = sampler == null ? 0 : sampler.fixedMean;
    long operations = Countdowns.restart(countdown, mean, Window.openNanos(now));
    if (scale > 0) {
      double weight = scale * (double) operations;
      Window.addWrites(weight);
      boolean sampled =
          sampler != null && sampler.record(atomic, target, part, kind, operations, weight, now);
      Window.resume(remaining, System.nanoTime() + (sampled ? Tuning.RECOVERY_NANOS : 0));
    }
  }

  /**
   * Records a tick, and returns whether it became a sample. The weight is its operations, scaled up
   * for the time in which the window was closed.
   */
  @DontInline
  private boolean record(
      Object atomic, Object target, long part, int kind, long operations, double weight, long now) {
    readProbe(now);
    boolean failed = kind == Probe.FAILURE;
    boolean isInNode = Words.isInNode(atomic, target);
    TrackedWord word =
        isInNode
            ? new TrackedWord(0, failed, now)
            : table.find(Word.keyOf(Headers.identityOf(target), part), failed, now);
    word.tickedAt = now;
    if (!failed) {
      VirtualThreadLocks.record(target, word);
    }
    boolean becameShared = !failed && recordWriter(word, weight, now);
    long address =
        failed
            ? 0
            : Addresses.of(atomic, target, part, Countdowns.slotOf(Countdowns.ofThisThread()));
    Neighbour neighbour = address == 0 ? null : RecentWrites.record(address, operations, now);

    // A word that is newly shared gets a stack, so that it has a name and a site.
    StackBudget budget = becameShared || fixedMean > 0 ? policy.spareBudget(now) : null;
    double stackWeight = weight;
    if (budget == null && fixedMean == 0) {
      double neighbourShare = neighbour == null ? 0 : neighbour.share;
      stackWeight = policy.offer(word, weight, neighbourShare, now);
      budget = stackWeight == 0 ? null : policy.budgetFor(word, neighbourShare, now);
    }
    if (stackWeight == 0 && (isInNode || !Probe.isFree(now) || !policy.claimsProbe(word, now))) {
      return false;
    }
    Sample sample = new Sample(word, stackWeight, now);
    sample.address = address;
    sample.neighbour = neighbour;
    if (stackWeight == 0 || addStack(sample, atomic, target, part, budget)) {
      offer(sample, atomic, target, part);
    }
    return true;
  }

  @DontInline
  private void readProbe(long now) {
    Probe.closeIfStale(now);
    Probe probe = unreadProbe;
    if (probe != null && probe.finish(now)) {
      unreadProbe = null;
      policy.probed(probe.word, probe.threadChangeShare());
    }
  }

  /** Returns whether this write shows the word to be shared, which it was not before. */
  @DontInline
  private static boolean recordWriter(TrackedWord word, double weight, long now) {
    Writers writers = word.writers;
    if (writers == null && word.isRecent) {
      writers = new Writers(now);
      word.writers = writers;
    }
    if (writers == null || writers.isShared) {
      return false;
    }
    writers.record(Writers.writerId(), weight, now);
    return writers.isShared;
  }

  /**
   * Walks the stack, and returns whether it could. Without a budget to charge, it takes only the
   * top frames.
   */
  @DontInline // Inlining the stack walk would make a tick take ten times as long to compile.
  private boolean addStack(
      Sample sample, Object atomic, Object target, long part, @Nullable StackBudget budget) {
    int guard = Reentry.enter();
    if (guard == Reentry.REFUSED) {
      return false;
    }
    try {
      int depth = sample.takeStack(new Word(atomic, target, part), budget != null);
      if (budget != null) {
        budget.charge(depth, sample.nanos);
      }
      return true;
    } catch (VirtualMachineError noStackOrHeap) {
      queue.countDropped();
      return false;
    } finally {
      Reentry.INSIDE[guard] = 0;
    }
  }

  /** Queues a sample, and begins a probe of its word unless another is open. */
  @DontInline
  private void offer(Sample sample, Object atomic, Object target, long part) {
    TrackedWord word = sample.source;
    boolean hasStack = sample.frames != null;
    long now = System.nanoTime();
    Probe probe = null;
    if (Probe.isFree(now) && !Words.isInNode(atomic, target)) {
      boolean isTimed = hasStack && ++stacks % Tuning.STACKS_PER_TIMED_PROBE == 0;
      probe = new Probe(word, atomic, target, part, isTimed, now);
    }
    sample.probe = probe;
    sample.setThread(Thread.currentThread());
    // Someone who fixes the rate wants every sample, and accepts a slower program.
    queue.offer(sample, fixedMean > 0);
    if (hasStack) {
      word.gotStack(now);
    }
    if (probe != null) {
      // A timed probe is not kept here: it may hold a reader's classes, and shows no handoff share.
      unreadProbe = probe.isTimed ? null : probe;
      probe.begin();
    }
  }
}
