package dev.uncontend.profile.collect;

import dev.uncontend.bounded.LruMap;
import dev.uncontend.profile.decode.Observation;
import dev.uncontend.profile.sample.runtime.Neighbour;
import dev.uncontend.profile.sample.runtime.Sample;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a write that had a {@link Neighbour} is falsely shared: each of the two words
 * must have one writer, and the same two words must meet again and again. An address alone proves
 * nothing, since a garbage collection can give it to another object.
 */
final class FalseSharing {
  private static final int MAX_WORDS = 4096;

  /** How many samples in a row must show a word with one writer. */
  private static final int MIN_SAMPLES_ALONE = 3;

  /**
   * A neighbour's last sample must be this recent, or its address may belong to another word by
   * now.
   */
  private static final long MEMORY_NANOS = 2_000_000_000;

  private final Map<Long, Writer> byAddress = new LruMap<>(MAX_WORDS);

  /** Records a sample, and returns its neighbour if the two falsely share a cache line. */
  @Nullable Neighbour neighbourOf(Observation seen, HotspotLog log) {
    Sample sample = seen.sample;
    if (sample.address == 0) {
      return null;
    }
    Writer own = byAddress.get(sample.address);
    long word = seen.explanation.word.key();
    if (own == null || own.word != word) {
      own = new Writer(word, log.field.name);
      byAddress.put(sample.address, own);
    }
    boolean alone =
        own.threadId == sample.threadId && (seen.probe == null || seen.probe.showsOneWriter());
    own.samplesAlone = alone ? own.samplesAlone + 1 : 0;
    own.threadId = sample.threadId;
    own.sampledAt = sample.nanos;
    Neighbour neighbour = sample.neighbour;
    Writer other = neighbour == null ? null : byAddress.get(neighbour.address);
    if (neighbour == null
        || other == null
        || other.threadId != neighbour.threadId
        || sample.nanos - other.sampledAt > MEMORY_NANOS
        || Math.min(own.samplesAlone, other.samplesAlone) < MIN_SAMPLES_ALONE) {
      return null;
    }
    log.neighbours.add(other.name, sample.weight);
    return neighbour;
  }

  /** The word that was last sampled at one address. */
  private static final class Writer {
    final long word;
    final String name;
    long threadId;
    long sampledAt;
    int samplesAlone;

    Writer(long word, String name) {
      this.word = word;
      this.name = name;
    }
  }
}
