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
   * Arming a type makes the JIT recompile all code that uses it, so it needs more evidence. Each
   * collision adds this much, and each round takes 1 away. So the evidence grows only with more
   * than one collision in three rounds.
   */
  private static final int EVIDENCE_PER_COLLISION = 3;

  private static final int EVIDENCE_TO_ARM = 72;

  /** No single burst can arm a type. */
  private static final int MOST_EVIDENCE_PER_ROUND = EVIDENCE_TO_ARM * 2 / 3;

  /**
   * For this long after a type is armed, adds listen all the time. Counters that are used together
   * then get their stripes together, and the JIT recompiles their code once and not for each.
   */
  static final long SEARCH_NANOS = 200_000_000;

  private static final int MOST_WORDS = 4096;

  private final Map<Long, Collided> words = new LruMap<>(MOST_WORDS);
  private final Map<AtomicType, Integer> inThisRound = new EnumMap<>(AtomicType.class);
  private final Map<AtomicType, Integer> evidence = new EnumMap<>(AtomicType.class);

  private boolean hasArmed;
  private long armedAt;

  /**
   * Takes in a collision, and returns whether it completes the evidence that its word is contended.
   * That takes two threads whose dropped adds collide: the writes of any other would have to settle
   * the stripes each time.
   */
  boolean collided(long word, AtomicType type, long threadId, long now) {
    // A search hears twenty times as much, which must not arm further types.
    if (!isSearching(now)) {
      inThisRound.put(type, inThisRound.getOrDefault(type, 0) + 1);
    }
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

  /** Must follow the collisions of each round. Old evidence drains away within three seconds. */
  void endRound() {
    for (AtomicType type : AtomicType.values()) {
      int news =
          Math.min(
              MOST_EVIDENCE_PER_ROUND,
              EVIDENCE_PER_COLLISION * inThisRound.getOrDefault(type, 0) - 1);
      evidence.put(
          type, Math.max(0, Math.min(2 * EVIDENCE_TO_ARM, evidence.getOrDefault(type, 0) + news)));
    }
    inThisRound.clear();
  }

  boolean justifiesArming(AtomicType type) {
    return evidence.getOrDefault(type, 0) >= EVIDENCE_TO_ARM;
  }

  void armed(long now) {
    hasArmed = true;
    armedAt = now;
  }

  /** Whether adds should listen all the time. */
  boolean isSearching(long now) {
    return hasArmed && now - armedAt < SEARCH_NANOS;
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
