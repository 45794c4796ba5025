package dev.uncontend.profile.sample.runtime;

import dev.uncontend.runtime.Carriers;
import dev.uncontend.runtime.JdkInternals;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * Finds the words that two threads each write often over the same stretch of time. It sees every
 * tick, and needs no two threads to run at once, so it works on one core too.
 *
 * <p>It is a four-way set-associative cache of words, each with its four busiest writers. Updates
 * race, which can add or lose a tick; a verdict takes several.
 */
public final class SharedWords {
  private static final double WRITES_PER_CPU_SECOND = 10_000;

  /** Fewer are a passing burst, as when threads start. */
  private static final double LEAST_WRITES = 1000;

  private static final int LEAST_TICKS = 2;

  /**
   * Ticks are a Poisson count, whose lower bound at one in a thousand lies this many standard
   * errors down.
   */
  private static final double STANDARD_ERRORS = 3.09;

  private static final long STRETCH_NANOS = 2_000_000_000;

  /** A thread that has a word to itself for longer than any time slice has taken it over. */
  private static final long LONGEST_TURN_NANOS = 50_000_000;

  // A newly shared word gets a sample beyond the budget, so that it has a name: 20 a second.
  private static final long NAMING_CHARGE_NANOS = 50_000_000;
  private static final long NAMING_BURST_NANOS = 1_000_000_000;

  /**
   * A tick that stands for so many writes comes from a short window, and from a thread that does
   * little else.
   */
  private static final double HEAVY_TICK = 20_000;

  // Short windows would miss a burst, so a heavy newcomer holds one open, for 2% of the time at
  // most.
  private static final long HOLD_NANOS = 20_000_000;
  private static final long HOLD_CHARGE_NANOS = 50 * HOLD_NANOS;
  private static final long HOLD_BURST_NANOS = 10 * HOLD_CHARGE_NANOS;

  /**
   * A word that has had so many heavy writers gets further holds only if they follow each other
   * closely.
   */
  private static final int TRUSTED_NEWCOMERS = 2;

  private static final int SETS = 64;
  private static final int WAYS = 4;
  private static final boolean HAS_ONE_CORE = Runtime.getRuntime().availableProcessors() == 1;
  private static final int WRITERS = 4;
  private static final int MOST_CREDIT = 8;

  /** The share of the CPU time that its threads ask for which the process gets. */
  private static volatile double machineShare = 1;

  private final @Nullable Entry[] entries = new Entry[SETS * WAYS];
  private long namingPaidUntil = System.nanoTime();
  private long holdsPaidUntil = System.nanoTime();

  /**
   * The id that the caller's writes count under. Virtual threads are mostly brief, so it is their
   * carrier's, unless there is only one.
   */
  static long writerId() {
    long own = JdkInternals.threadId();
    return HAS_ONE_CORE ? own : Carriers.under(own);
  }

  public static void setMachineShare(double share) {
    machineShare = share;
  }

  /** Enters a tick that stands for some writes. Returns the word's entry if it is shared. */
  @DontInline
  @Nullable Entry enter(long word, long thread, double writes, long now) {
    Entry entry = entryOf(word, now);
    if (entry != null && !entry.shared) {
      if (writes >= HEAVY_TICK && entry.mayBeBurstOf(thread, now)) {
        holdWindow(now);
      }
      entry.enter(thread, writes, now);
    }
    return entry != null && entry.shared ? entry : null;
  }

  private void holdWindow(long now) {
    long debt = Math.max(0, holdsPaidUntil - now);
    if (debt <= HOLD_BURST_NANOS) {
      holdsPaidUntil = now + debt + HOLD_CHARGE_NANOS;
      Window.open(now, HOLD_NANOS);
    }
  }

  /** Whether a shared word should be sampled now, because it has not been yet. */
  boolean needsSample(Entry entry, long now) {
    long debt = Math.max(0, namingPaidUntil - now);
    if (entry.sampled || debt > NAMING_BURST_NANOS) {
      return false;
    }
    namingPaidUntil = now + debt + NAMING_CHARGE_NANOS;
    return true;
  }

  /** A miss takes a credit from the weakest entry of the set, and replaces it when it has none. */
  private @Nullable Entry entryOf(long word, long now) {
    int first = ((int) ((word * 0x9E3779B97F4A7C15L) >>> Integer.SIZE) & (SETS - 1)) * WAYS;
    Entry weakest = null;
    for (int way = first; way < first + WAYS; way++) {
      Entry entry = entries[way];
      if (entry == null) {
        entry = new Entry();
        entries[way] = entry;
        return entry.assign(word, now);
      }
      if (entry.word == word) {
        entry.hit();
        return entry;
      }
      weakest = weakest == null || entry.credit < weakest.credit ? entry : weakest;
    }
    return weakest != null && --weakest.credit <= 0 ? weakest.assign(word, now) : null;
  }

  /** One word's current stretch. */
  static final class Entry {
    /** Whether a sample has carried the verdict to the profile. */
    boolean sampled;

    private final Writer[] writers = {new Writer(), new Writer(), new Writer(), new Writer()};
    private long word;
    private int credit;
    private boolean shared;
    private long stretchFrom;
    private long lastThread;
    private long lastTickAt;
    private long lastNewcomer;
    private int newcomers;
    private long turnFrom;

    Entry assign(long newWord, long now) {
      shared = false;
      sampled = false;
      credit = 1;
      lastNewcomer = -1;
      newcomers = 0;
      restart(now);
      word = newWord;
      return this;
    }

    void hit() {
      if (credit < MOST_CREDIT) {
        credit++;
      }
    }

    /**
     * Takes a heavy tick before it is entered. A word that is seen only once was in a short-lived
     * object.
     */
    boolean mayBeBurstOf(long thread, long now) {
      if (thread == lastNewcomer || credit < 2) {
        return false;
      }
      lastNewcomer = thread;
      newcomers = Math.min(newcomers, TRUSTED_NEWCOMERS) + 1;
      return newcomers <= TRUSTED_NEWCOMERS || now - lastTickAt < LONGEST_TURN_NANOS;
    }

    void restart(long now) {
      stretchFrom = now;
      turnFrom = now;
      lastThread = -1;
      for (Writer writer : writers) {
        writer.clear();
      }
    }

    void enter(long thread, double writes, long now) {
      if (now - stretchFrom > STRETCH_NANOS
          || (thread == lastThread && now - turnFrom > LONGEST_TURN_NANOS)) {
        restart(now);
      }
      lastTickAt = now;
      boolean newTurn = thread != lastThread;
      if (newTurn) {
        lastThread = thread;
        turnFrom = now;
      }
      Writer own = writerOf(thread, writes);
      if (own == null) {
        return;
      }
      own.enter(thread, writes, newTurn, now);
      if (own.isBusy(now)) {
        for (Writer other : writers) {
          if (other != own && other.isBusy(now)) {
            shared = true;
          }
        }
      }
    }

    /**
     * A newcomer displaces only a writer that has hardly been seen, or has written less than this
     * one tick.
     */
    @Nullable Writer writerOf(long thread, double writes) {
      Writer lightest = writers[0];
      for (int i = 0; i < WRITERS; i++) {
        if (writers[i].thread == thread && writers[i].ticks > 0) {
          return writers[i];
        }
        lightest = writers[i].writes < lightest.writes ? writers[i] : lightest;
      }
      if (lightest.ticks >= LEAST_TICKS && lightest.writes >= writes) {
        return null;
      }
      lightest.clear();
      return lightest;
    }
  }

  /** One thread's writes within a stretch. */
  static final class Writer {
    private long thread;
    private int ticks;
    private int turns;
    private double writes;
    private long first;

    void clear() {
      ticks = 0;
      turns = 0;
      writes = 0;
    }

    void enter(long id, double more, boolean newTurn, long now) {
      if (ticks == 0) {
        thread = id;
        first = now;
      }
      turns += newTurn || ticks == 0 ? 1 : 0;
      writes += more;

      ticks++;
    }

    /**
     * Whether it came back after another thread, and its rate is surely high enough. It is taken to
     * have been runnable throughout, so a thread that sleeps between writes is not busy.
     */
    boolean isBusy(long now) {
      if (ticks < LEAST_TICKS || turns < 2) {
        return false;
      }
      double cpuSeconds = machineShare * (double) (now - first) / 1e9;
      // Wilson and Hilferty's approximation.
      double root = 1 - 1 / (9.0 * ticks) - STANDARD_ERRORS / (3 * Math.sqrt(ticks));
      return writes * root * root * root
          >= Math.max(LEAST_WRITES, WRITES_PER_CPU_SECOND * cpuSeconds);
    }
  }
}
