package dev.uncontend.profile.sample.runtime;

import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * The words that have had ticks lately, in a four-way set-associative cache with second-chance
 * replacement. Updates race, which at worst makes it forget a word.
 */
final class WordTable {
  private static final int SETS = 128;
  private static final int WAYS = 4;

  /** The sampler goes through these to flush their unreported operations. */
  final @Nullable TrackedWord[] words = new TrackedWord[SETS * WAYS];

  /** The word of this key. If there is no room for a new one, it is returned but not remembered. */
  @DontInline
  TrackedWord find(long key, boolean isOfFailures, long now) {
    int first = ((int) ((key * 0x9E3779B97F4A7C15L) >>> Integer.SIZE) & (SETS - 1)) * WAYS;
    for (int way = first; way < first + WAYS; way++) {
      TrackedWord word = words[way];
      if (word != null && word.key == key && word.isOfFailures == isOfFailures) {
        word.isRecent = true;
        return word;
      }
    }
    TrackedWord newcomer = new TrackedWord(key, isOfFailures, now);
    // The search starts at a varying way, or two busy words could displace each other forever.
    for (int step = 0; step < WAYS; step++) {
      int way = first + ((step + (int) (now >>> 8)) & (WAYS - 1));
      TrackedWord word = words[way];
      if (word == null || !(word.isRecent || word.hasUnreported())) {
        words[way] = newcomer;
        break;
      }
      word.isRecent = false;
    }
    return newcomer;
  }
}
