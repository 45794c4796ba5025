package dev.uncontend.profile.sample.runtime;

import dev.uncontend.runtime.AgentThread;
import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.Reentry;
import dev.uncontend.runtime.Word;
import dev.uncontend.runtime.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * Counts every write during one test, and takes the stacks of the few that need a name. It works
 * beside the sampler, and changes none of the profile's counts.
 *
 * <p>Stacks come out of separate budgets, so that no number of other atomics can use up the stack
 * which names a shared word. The stacks hold their classes until the watch is dropped.
 */
public final class WriteWatch {
  private static final int SETS = 1 << 14;

  /** The most counts that a watch keeps. */
  public static final int MAX_COUNTS = SETS * WriteCounts.WAYS;

  /**
   * Stacks are taken of this many writes, the last before a thread's count reaches the threshold.
   */
  private static final int SITES_PER_WRITER = 3;

  private static final int THREAD_BUDGETS = 32;
  private static final int STACKS_PER_THREAD = 256;

  // The indexes of two more budgets in the array, after those of the threads.
  private static final int SHARED_WORDS = THREAD_BUDGETS;
  private static final int FURTHER_WRITERS = THREAD_BUDGETS + 1;

  /** The number of stacks in each of those two budgets. */
  public static final int MAX_NAMED_WORDS = 4096;

  private final WriteCounts counts;
  private final boolean namesWriters;
  private final long[] spent = new long[THREAD_BUDGETS + 2];
  private final @Nullable Write[] writes =
      new Write[THREAD_BUDGETS * STACKS_PER_THREAD + 2 * MAX_NAMED_WORDS];
  private final long[] taken = new long[1];

  private volatile boolean missedSharedWord;
  private volatile boolean missedWriter;

  WriteWatch(int sets, boolean namesWriters) {
    this.counts = new WriteCounts(sets);
    this.namesWriters = namesWriters;
  }

  /**
   * Begins to count, in place of any other watch. The caller must keep the {@link Window} open.
   *
   * @param namesWriters whether each thread's first write to a word needs a name too
   */
  public static WriteWatch begin(boolean namesWriters) {
    warmUp();
    WriteWatch watch = new WriteWatch(SETS, namesWriters);
    JdkInternals.fullFence();
    Hooks.watch = watch;
    JdkInternals.fullFence();
    return watch;
  }

  /** Links every path before a hook can take it. */
  private static void warmUp() {
    WriteWatch trial = new WriteWatch(1, true);
    Object target = new AtomicLong();
    trial.record(target, target, 0);
    for (int write = 0; write < 2 * Tuning.SHARED_WRITES; write++) {
      trial.count(target, target, 0, 1 + write % 2);
    }
  }

  /** Stops counting. Returns false if another watch had taken this one's place. */
  public boolean end() {
    boolean wasCurrent = Hooks.watch == this;
    if (wasCurrent) {
      Hooks.watch = null;
    }
    JdkInternals.fullFence();
    return wasCurrent;
  }

  /** The writes whose stacks were taken. */
  public List<Write> writes() {
    List<Write> all = new ArrayList<>();
    for (Write write : writes) {
      if (write != null) {
        all.add(write);
      }
    }
    return all;
  }

  /** Whether a word may have been shared that {@link #writes} does not show. */
  public boolean mayHaveMissedSharing() {
    return missedSharedWord || counts.hasOverflowed();
  }

  /** Whether some thread's first write to a word went without the stack that it needed. */
  public boolean mayHaveMissedWriters() {
    return missedWriter;
  }

  @DontInline
  void record(Object atomic, Object target, long part) {
    try {
      if (!(Thread.currentThread() instanceof AgentThread) && !Words.isInNode(atomic, target)) {
        count(atomic, target, part, JdkInternals.threadId());
      }
    } catch (VirtualMachineError | LinkageError | RuntimeException notTheApplications) {
      missedSharedWord = true;
    }
  }

  void count(Object atomic, Object target, long part, long thread) {
    WriteCounts.Entry word = counts.wordOf(target, part, thread);
    int count = counts.add(word, target, thread);
    int ownBudget = (int) thread & (THREAD_BUDGETS - 1);
    if (word.isShared && !word.hasSharedStack) {
      word.hasSharedStack = true;
      if (!takeStack(SHARED_WORDS, word, atomic, target, part)) {
        missedSharedWord = true;
      }
    } else if (count == 1 && namesWriters) {
      if (!takeStack(ownBudget, word, atomic, target, part)
          && (word.writer == thread || !takeStack(FURTHER_WRITERS, word, atomic, target, part))) {
        missedWriter = true;
      }
    } else if (count > Tuning.SHARED_WRITES - SITES_PER_WRITER && count <= Tuning.SHARED_WRITES) {
      takeStack(ownBudget, word, atomic, target, part);
    }
  }

  /** Takes this thread's stack at the expense of a budget, and returns whether it could. */
  @DontInline
  private boolean takeStack(
      int budget, WriteCounts.Entry word, Object atomic, Object target, long part) {
    int limit = budget < THREAD_BUDGETS ? STACKS_PER_THREAD : MAX_NAMED_WORDS;
    if (spent[budget] >= limit || JdkInternals.getAndAdd(spent, budget, 1) >= limit) {
      return false;
    }
    int guard = Reentry.enter();
    if (guard == Reentry.REFUSED) {
      return false;
    }
    try {
      long now = System.nanoTime();
      Sample sample = new Sample(new TrackedWord(0, false, now), 1, now);
      sample.takeStack(new Word(atomic, target, part), budget == SHARED_WORDS);
      sample.setThread(Thread.currentThread());
      Write write = new Write(word, sample);
      writes[(int) JdkInternals.getAndAdd(taken, 0, 1)] = write;
      return true;
    } finally {
      Reentry.INSIDE[guard] = 0;
    }
  }

  /** One write with its stack, and the entry of the word that it wrote. */
  public static final class Write {
    public final WriteCounts.Entry word;
    public final Sample sample;

    Write(WriteCounts.Entry word, Sample sample) {
      this.word = word;
      this.sample = sample;
    }
  }
}
