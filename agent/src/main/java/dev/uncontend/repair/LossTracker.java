package dev.uncontend.repair;

import dev.uncontend.model.LruMap;
import dev.uncontend.profile.loss.WorstSecond;
import java.util.Map;

/** Tracks, for each recently sampled word or call site, whether repairing it would pay now. */
public final class LossTracker {
  /** Losses and evidence fade with this time constant. */
  private static final double MEMORY_NANOS = 200e6;

  /**
   * A second tally fades with this one. All busy words share a hundred samples a second, so among
   * many a word is seldom probed twice within the short memory, however much it loses.
   */
  private static final double LONG_MEMORY_NANOS = 2e9;

  /** A word that loses this share of a core is repaired on less evidence than a marginal one. */
  private static final double HEAVY_LOSS = 0.05;

  // Evidence is the faded number of probes that showed contention: two, four or three recent ones.
  private static final double EVIDENCE_OF_HEAVY_LOSS = 1.5;
  private static final double EVIDENCE_OF_LASTING_LOSS = 3;
  private static final double EVIDENCE_IN_THE_LONG_RUN = 2.2;
  private static final double NO_EVIDENCE = 0.1;

  private static final double SHORTEST_SPAN_NANOS = 10e6;
  private static final long FIRST_BACK_OFF_NANOS = 100_000_000;
  private static final long LONGEST_BACK_OFF_NANOS = 30_000_000_000L;
  private static final int MOST_WORDS = 4096;
  private static final int MOST_WASTED = 8;

  private final Map<Long, Candidate> words = new LruMap<>(MOST_WORDS);

  /**
   * Takes in a sample.
   *
   * @param lostNanos what the operations that it stands for lost; 0 if it showed no contention
   */
  public synchronized void observe(long word, double lostNanos, long now) {
    Candidate candidate = of(word, now);
    long elapsed = Math.max(0, now - candidate.updatedAt);
    candidate.updatedAt = now;
    candidate.recent.fade(elapsed / MEMORY_NANOS);
    candidate.longRun.fade(elapsed / LONG_MEMORY_NANOS);
    if (lostNanos > 0) {
      candidate.contendedSince =
          candidate.recent.evidence < NO_EVIDENCE ? now : candidate.contendedSince;
      candidate.contendedAt = now;
      candidate.recent.add(lostNanos);
      candidate.longRun.add(lostNanos);
    }
  }

  /** Whether the word {@linkplain #losesEnough loses enough}, and is not being held back. */
  public synchronized boolean isWorthRepairing(long word, long now) {
    return losesEnough(word, now) && !isHeldBack(word, now);
  }

  /** Whether the word has lost enough for a repair, up to its latest sample. */
  public synchronized boolean losesEnough(long word, long now) {
    Candidate candidate = of(word, now);
    double span = SHORTEST_SPAN_NANOS + (double) (candidate.updatedAt - candidate.contendedSince);
    return candidate.recent.shows(EVIDENCE_OF_HEAVY_LOSS, HEAVY_LOSS * span)
        || candidate.recent.shows(EVIDENCE_OF_LASTING_LOSS, WorstSecond.THRESHOLD * MEMORY_NANOS)
        || candidate.longRun.shows(
            EVIDENCE_IN_THE_LONG_RUN, WorstSecond.THRESHOLD * LONG_MEMORY_NANOS);
  }

  /**
   * Whether the word has surely lost enough to change a class of the JDK for it, which makes the
   * JIT recompile all code that uses that class. A calm sample stands for so many operations that
   * two or three of them can pass for a heavy loss by chance.
   */
  public synchronized boolean justifiesArming(long word, long now) {
    Candidate candidate = of(word, now);
    return candidate.recent.surely() >= HEAVY_LOSS * MEMORY_NANOS
        || candidate.longRun.surely() >= WorstSecond.THRESHOLD * LONG_MEMORY_NANOS;
  }

  /** Whether a sample has shown contention on the word a moment ago. */
  public synchronized boolean isStillContended(long word, long now) {
    Candidate candidate = of(word, now);
    return candidate.recent.evidence > 0 && now - candidate.contendedAt < MEMORY_NANOS;
  }

  public synchronized boolean isHeldBack(long word, long now) {
    return now - of(word, now).notBefore < 0;
  }

  /**
   * Notes whether stripes that were made for a site paid off. Many that did not hold the site back.
   */
  public synchronized void judge(long site, boolean paid, long now) {
    Candidate candidate = of(site, now);
    candidate.wasted = paid ? Math.max(0, candidate.wasted - 1) : candidate.wasted + 1;
    if (candidate.wasted >= MOST_WASTED && !isHeldBack(site, now)) {
      candidate.wasted = 0;
      backOff(site, now, 0);
    }
  }

  /**
   * Holds the word back briefly, as after it gets stripes, which may be dropped before a sweep
   * notices.
   */
  public synchronized void holdBack(long word, long now) {
    Candidate candidate = of(word, now);
    candidate.notBefore = now + Math.max(FIRST_BACK_OFF_NANOS, candidate.notBefore - now);
  }

  /** Keeps a word unstriped for a while, and for longer each time that striping it fails soon. */
  public synchronized void backOff(long word, long now, long stripedNanos) {
    Candidate candidate = of(word, now);
    candidate.backOff =
        stripedNanos > candidate.backOff + FIRST_BACK_OFF_NANOS
            ? FIRST_BACK_OFF_NANOS
            : Math.min(LONGEST_BACK_OFF_NANOS, 2 * candidate.backOff + FIRST_BACK_OFF_NANOS);
    candidate.notBefore = now + candidate.backOff;
  }

  private Candidate of(long word, long now) {
    Candidate candidate = words.get(word);
    if (candidate == null) {
      candidate = new Candidate();
      candidate.updatedAt = now;
      candidate.notBefore = now;
      words.put(word, candidate);
    }
    return candidate;
  }

  /** A loss, and the number of probes that it rests on, both decaying exponentially. */
  private static final class Loss {
    double nanos;
    double evidence;

    void fade(double timeConstants) {
      double kept = Math.exp(-timeConstants);
      nanos *= kept;
      evidence *= kept;
    }

    void add(double lostNanos) {
      nanos += lostNanos;
      evidence++;
    }

    double surely() {
      return WorstSecond.lowerBound(nanos, evidence);
    }

    boolean shows(double leastEvidence, double leastNanos) {
      return evidence > leastEvidence && nanos >= leastNanos;
    }
  }

  private static final class Candidate {
    final Loss recent = new Loss();
    final Loss longRun = new Loss();
    long contendedSince;
    long contendedAt;
    long updatedAt;
    long notBefore;
    long backOff;
    int wasted;
  }
}
