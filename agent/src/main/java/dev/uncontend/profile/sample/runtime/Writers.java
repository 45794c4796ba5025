package dev.uncontend.profile.sample.runtime;

import dev.uncontend.runtime.Carriers;
import dev.uncontend.runtime.JdkInternals;
import org.jspecify.annotations.Nullable;

/**
 * The four busiest writers of one word, which is <em>shared</em> once two of them have each written
 * it often over the same stretch of time. That needs no two threads to run at once, so it works on
 * one core too. A race can add or lose one tick, but it takes several to make a word shared.
 */
public final class Writers {
  private static final boolean HAS_ONE_CORE = Runtime.getRuntime().availableProcessors() == 1;

  /** The CPU time that the process gets, as a share of what its threads ask for. */
  private static volatile double cpuShare = 1;

  boolean isShared;

  private final Writer[] writers = {new Writer(), new Writer(), new Writer(), new Writer()};
  private long periodStart;
  private long lastThread = -1;
  private long turnStart;

  Writers(long now) {
    periodStart = now;
  }

  /**
   * The thread id under which the caller's writes are counted. Most virtual threads are
   * short-lived, so their writes count as their carrier's, unless there is only one carrier.
   */
  static long writerId() {
    long own = JdkInternals.threadId();
    return HAS_ONE_CORE ? own : Carriers.under(own);
  }

  public static void setCpuShare(double share) {
    cpuShare = share;
  }

  /** Records a tick that stands for this many writes. */
  void record(long thread, double writes, long now) {
    // A thread that has the word to itself for longer than any time slice has taken it over.
    if (now - periodStart > Tuning.SHARING_PERIOD_NANOS
        || (thread == lastThread && now - turnStart > Tuning.LONGEST_TIME_SLICE_NANOS)) {
      periodStart = now;
      lastThread = -1;
      for (Writer writer : writers) {
        writer.clear();
      }
    }
    boolean newTurn = thread != lastThread;
    if (newTurn) {
      lastThread = thread;
      turnStart = now;
    }
    Writer own = writerOf(thread, writes);
    if (own == null) {
      return;
    }
    own.record(thread, writes, newTurn, now);
    if (own.isBusy(now)) {
      for (Writer other : writers) {
        if (other != own && other.isBusy(now)) {
          isShared = true;
        }
      }
    }
  }

  /**
   * A newcomer displaces only a writer that was seen once, or has written less than this one tick.
   */
  private @Nullable Writer writerOf(long thread, double writes) {
    Writer lightest = writers[0];
    for (Writer writer : writers) {
      if (writer.thread == thread && writer.ticks > 0) {
        return writer;
      }
      lightest = writer.writes < lightest.writes ? writer : lightest;
    }
    if (lightest.ticks > 1 && lightest.writes >= writes) {
      return null;
    }
    lightest.clear();
    return lightest;
  }

  /** One thread's writes within a period. */
  private static final class Writer {
    long thread;
    int ticks;
    int turns;
    double writes;
    long first;

    void clear() {
      ticks = 0;
      turns = 0;
      writes = 0;
    }

    void record(long id, double more, boolean newTurn, long now) {
      if (ticks == 0) {
        thread = id;
        first = now;
      }
      turns += newTurn || ticks == 0 ? 1 : 0;
      writes += more;
      ticks++;
    }

    /**
     * Whether the thread has written again after another one did, and the lower confidence bound of
     * its rate is high enough. It is assumed to have been runnable throughout, so a thread that
     * sleeps between writes is not busy.
     */
    boolean isBusy(long now) {
      if (turns < 2) {
        return false;
      }
      double cpuSeconds = cpuShare * (double) (now - first) / 1e9;
      // Ticks are a Poisson count, whose lower bound is Wilson and Hilferty's approximation.
      double root = 1 - 1 / (9.0 * ticks) - Tuning.SHARING_STANDARD_ERRORS / (3 * Math.sqrt(ticks));
      return writes * root * root * root
          >= Math.max(Tuning.SHARED_WRITES, Tuning.BUSY_WRITES_PER_SECOND * cpuSeconds);
    }
  }
}
