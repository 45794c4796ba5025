package dev.uncontend.stripe;

import dev.uncontend.bounded.LruMap;
import dev.uncontend.model.AtomicType;
import java.util.EnumMap;
import java.util.Map;

/** Decides from collisions alone which words are contended, and when a type is worth arming. */
final class CollisionPolicy {
  /**
   * A word is contended once adds have been heard to collide on it this often within the period.
   */
  static final int ENOUGH_COLLISIONS = 8;

  static final long PERIOD_NANOS = 1_000_000_000;

  /**
   * Arming a type makes the JIT recompile all code that uses it, so it needs more evidence. Only
   * the collisions beyond this many in a round count towards that. A counter with this many loses
   * about 2% of a core.
   */
  private static final int TOLERATED_PER_ROUND = 1;

  private static final int EVIDENCE_TO_ARM = 48;

  /** No single burst can arm a type. */
  private static final int MOST_EVIDENCE_PER_ROUND = EVIDENCE_TO_ARM * 2 / 3;

  private static final int MOST_WORDS = 4096;

  private final Map<Long, Collided> words = new LruMap<>(MOST_WORDS);
  private final Map<AtomicType, Integer> inThisRound = new EnumMap<>(AtomicType.class);
  private final Map<AtomicType, Integer> evidence = new EnumMap<>(AtomicType.class);

  /**
   * Takes in a collision, and returns whether it completes the evidence that its word is contended.
   * That takes two threads whose dropped adds collide: the writes of any other would have to settle
   * the stripes each time.
   */
  boolean collided(long word, AtomicType type, long threadId, long now) {
    inThisRound.put(type, inThisRound.getOrDefault(type, 0) + 1);
    Collided seen = words.get(word);
    if (seen == null || now - seen.since > PERIOD_NANOS) {
      seen = new Collided(threadId, now);
      words.put(word, seen);
    }
    seen.count++;
    seen.byTwoThreads |= threadId != seen.firstThread;
    boolean contended = seen.byTwoThreads && seen.count >= ENOUGH_COLLISIONS;
    if (contended) {
      words.remove(word);
    }
    return contended;
  }

  /** Must follow the collisions of each round. Old evidence drains away within a second or two. */
  void endRound() {
    for (AtomicType type : AtomicType.values()) {
      int news =
          Math.min(
              MOST_EVIDENCE_PER_ROUND, inThisRound.getOrDefault(type, 0) - TOLERATED_PER_ROUND);
      evidence.put(
          type, Math.max(0, Math.min(2 * EVIDENCE_TO_ARM, evidence.getOrDefault(type, 0) + news)));
    }
    inThisRound.clear();
  }

  boolean justifiesArming(AtomicType type) {
    return evidence.getOrDefault(type, 0) >= EVIDENCE_TO_ARM;
  }

  private static final class Collided {
    final long firstThread;
    final long since;
    int count;
    boolean byTwoThreads;

    Collided(long firstThread, long since) {
      this.firstThread = firstThread;
      this.since = since;
    }
  }
}
