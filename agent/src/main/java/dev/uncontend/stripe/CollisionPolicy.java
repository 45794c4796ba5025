package dev.uncontend.stripe;

import dev.uncontend.bounded.LruMap;
import dev.uncontend.model.AtomicType;
import java.util.EnumMap;
import java.util.Map;

/**
 * Decides from collisions alone which words are contended, and when a type of atomic is contended
 * enough to justify installing its {@link SettleHooks}.
 */
final class CollisionPolicy {
  /** A word is contended once this many collisions on it have been detected within the period. */
  static final int MIN_COLLISIONS = 8;

  static final long PERIOD_NANOS = 1_000_000_000;

  /**
   * Installing a type's hooks makes the JIT recompile all code that uses the type, so it needs
   * sustained collisions. The evidence is a leaky bucket: each collision adds this much, and each
   * round takes 1 away. It grows only with more than one collision in three rounds.
   */
  private static final int EVIDENCE_PER_COLLISION = 3;

  private static final int EVIDENCE_FOR_HOOKS = 72;

  /** This limit keeps a single burst of collisions from justifying the hooks. */
  private static final int MAX_EVIDENCE_PER_ROUND = EVIDENCE_FOR_HOOKS * 2 / 3;

  /**
   * For this long after a type's hooks are installed, adds detect collisions all the time. Counters
   * that are used together then get their stripes together, and the JIT recompiles their code only
   * once.
   */
  static final long CONTINUOUS_DETECTION_NANOS = 200_000_000;

  private static final int MAX_WORDS = 4096;

  private final Map<Long, RecentCollisions> words = new LruMap<>(MAX_WORDS);
  private final Map<AtomicType, Integer> collisionsInRound = new EnumMap<>(AtomicType.class);
  private final Map<AtomicType, Integer> evidence = new EnumMap<>(AtomicType.class);

  private boolean hasInstalledHooks;
  private long hooksInstalledAt;

  /**
   * Counts a collision, and returns true if it makes its word count as contended. That needs
   * collisions of dropped adds from two threads. If only one thread makes dropped adds, the other
   * writes are of a kind that would settle the stripes each time.
   */
  boolean collided(long word, AtomicType type, long threadId, long now) {
    // Continuous detection finds twenty times as many collisions, so those are no evidence.
    if (!isDetectingContinuously(now)) {
      collisionsInRound.put(type, collisionsInRound.getOrDefault(type, 0) + 1);
    }
    RecentCollisions seen = words.get(word);
    if (seen == null || now - seen.since > PERIOD_NANOS) {
      seen = new RecentCollisions(threadId, now);
      words.put(word, seen);
    }
    seen.count++;
    seen.byTwoThreads |= threadId != seen.firstThread;
    boolean contended = seen.byTwoThreads && seen.count >= MIN_COLLISIONS;
    if (contended) {
      words.remove(word);
    }
    return contended;
  }

  /** Must be called at the end of each round. Old evidence drains away within three seconds. */
  void endRound() {
    for (AtomicType type : AtomicType.values()) {
      int delta =
          Math.min(
              MAX_EVIDENCE_PER_ROUND,
              EVIDENCE_PER_COLLISION * collisionsInRound.getOrDefault(type, 0) - 1);
      evidence.put(
          type,
          Math.max(0, Math.min(2 * EVIDENCE_FOR_HOOKS, evidence.getOrDefault(type, 0) + delta)));
    }
    collisionsInRound.clear();
  }

  boolean justifiesHooks(AtomicType type) {
    return evidence.getOrDefault(type, 0) >= EVIDENCE_FOR_HOOKS;
  }

  /** Begins a period of continuous detection. */
  void hooksInstalled(long now) {
    hasInstalledHooks = true;
    hooksInstalledAt = now;
  }

  /** Whether adds should detect collisions all the time, and not only for a part of each round. */
  boolean isDetectingContinuously(long now) {
    return hasInstalledHooks && now - hooksInstalledAt < CONTINUOUS_DETECTION_NANOS;
  }

  private static final class RecentCollisions {
    final long firstThread;
    final long since;
    int count;
    boolean byTwoThreads;

    RecentCollisions(long firstThread, long since) {
      this.firstThread = firstThread;
      this.since = since;
    }
  }
}
