package dev.uncontend.stripe;

import dev.uncontend.collect.LruMap;
import dev.uncontend.collect.WorstSecond;
import java.util.Map;

/** Tracks, for each recently sampled word or call site, whether striping it would pay now. */
final class Candidates {
  /** Losses and evidence fade with this time constant. */
  private static final double MEMORY_NANOS = 200e6;

  /**
   * A word that loses this share of a core is striped on little evidence. The first stripes make
   * the JIT recompile much of the program, so a marginal word has to show its loss for longer.
   */
  private static final double HEAVY_LOSS = 0.05;

  // Evidence is the faded number of probes that showed contention: two or four recent ones.
  private static final double EVIDENCE_OF_HEAVY_LOSS = 1.5;
  private static final double EVIDENCE_OF_LASTING_LOSS = 3;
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
  synchronized void observe(long word, double lostNanos, long now) {
    Candidate candidate = of(word, now);
    double kept = Math.exp(-Math.max(0, now - candidate.updatedAt) / MEMORY_NANOS);
    candidate.updatedAt = now;
    candidate.lostNanos *= kept;
    candidate.evidence *= kept;
    if (lostNanos > 0) {
      candidate.contendedSince = candidate.evidence < NO_EVIDENCE ? now : candidate.contendedSince;
      candidate.lostNanos += lostNanos;
      candidate.evidence++;
    }
  }

  /** Whether the word has lost enough up to its latest sample, and is not being held back. */
  synchronized boolean isWorthStriping(long word, long now) {
    Candidate candidate = of(word, now);
    double span = SHORTEST_SPAN_NANOS + (double) (candidate.updatedAt - candidate.contendedSince);
    boolean heavy =
        candidate.evidence > EVIDENCE_OF_HEAVY_LOSS && candidate.lostNanos >= HEAVY_LOSS * span;
    boolean lasting =
        candidate.evidence > EVIDENCE_OF_LASTING_LOSS
            && candidate.lostNanos >= WorstSecond.THRESHOLD * MEMORY_NANOS;
    return (heavy || lasting) && !isHeldBack(word, now);
  }

  synchronized boolean isHeldBack(long word, long now) {
    return now - of(word, now).notBefore < 0;
  }

  /**
   * Notes whether stripes that were made for a site paid off. Many that did not hold the site back.
   */
  synchronized void judge(long site, boolean paid, long now) {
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
  synchronized void holdBack(long word, long now) {
    Candidate candidate = of(word, now);
    candidate.notBefore = now + Math.max(FIRST_BACK_OFF_NANOS, candidate.notBefore - now);
  }

  /** Keeps a word unstriped for a while, and for longer each time that striping it fails soon. */
  synchronized void backOff(long word, long now, long stripedNanos) {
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

  private static final class Candidate {
    double lostNanos;
    double evidence;
    long contendedSince;
    long updatedAt;
    long notBefore;
    long backOff;
    int wasted;
  }
}
