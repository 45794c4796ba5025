package dev.uncontend.collect;

import java.util.Map;

/** Tracks, for each recently sampled word, whether striping it would pay now. */
final class Candidates {
  private static final double MEMORY_NANOS = 200e6;

  /**
   * A word that loses this share of a core is striped on two probes. The first stripes make the JIT
   * recompile much of the program, so a marginal word has to show its loss for longer.
   */
  private static final double HEAVY_LOSS = 0.05;

  private static final double SHORTEST_SPAN_NANOS = 10e6;

  private static final long FIRST_BACK_OFF_NANOS = 100_000_000;
  private static final long LONGEST_BACK_OFF_NANOS = 30_000_000_000L;

  private final Map<Long, Candidate> words = new LruMap<>(4096);

  /** Adds a sample, and says whether its word now costs enough to be striped. */
  boolean isWorthStriping(Observation seen, int transferNanos) {
    Candidate candidate = of(seen.word, seen.sample.nanos);
    long now = seen.sample.nanos;
    double kept = Math.exp(-Math.max(0, now - candidate.updatedAt) / MEMORY_NANOS);
    candidate.updatedAt = now;
    candidate.lostNanos *= kept;
    candidate.evidence *= kept;
    if (seen.probe != null && seen.probe.showsContention()) {
      candidate.contendedSince = candidate.evidence < 0.1 ? now : candidate.contendedSince;
      candidate.lostNanos += seen.sample.weight * seen.probe.transferShare() * transferNanos;
      candidate.evidence++;
    }
    double span = SHORTEST_SPAN_NANOS + (double) (now - candidate.contendedSince);
    boolean heavy = candidate.evidence > 1.5 && candidate.lostNanos >= HEAVY_LOSS * span;
    boolean lasting =
        candidate.evidence > 3 && candidate.lostNanos >= WorstSecond.THRESHOLD * MEMORY_NANOS;
    return (heavy || lasting) && now - candidate.notBefore >= 0;
  }

  /** Stripes may be dropped at once, and that is not known until the round ends. */
  void striped(long word, long now) {
    of(word, now).notBefore = now + FIRST_BACK_OFF_NANOS;
  }

  /** Keeps a word unstriped for a while, and for longer each time that striping it fails soon. */
  void backOff(long word, long now, long stripedNanos) {
    Candidate candidate = of(word, now);
    candidate.backOff =
        stripedNanos > candidate.backOff + FIRST_BACK_OFF_NANOS
            ? FIRST_BACK_OFF_NANOS
            : Math.min(LONGEST_BACK_OFF_NANOS, 2 * candidate.backOff + FIRST_BACK_OFF_NANOS);
    candidate.notBefore = now + candidate.backOff;
  }

  /** Remembers that a word was reached under a name that {@code nostripe} lists. */
  void forbid(long word, long now) {
    of(word, now).forbidden = true;
  }

  boolean isForbidden(long word) {
    Candidate candidate = words.get(word);
    return candidate != null && candidate.forbidden;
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
    boolean forbidden;
  }
}
