package dev.uncontend.repair.skip;

import dev.uncontend.repair.DropReason;
import dev.uncontend.repair.RepairedWord;
import dev.uncontend.runtime.Word;
import org.jspecify.annotations.Nullable;

/** One word whose unchanged writes are skipped, and the decision when that no longer pays. */
final class SkippedWord {
  private static final long REVIEW_NANOS = 1_000_000_000;

  /** A real write is slower for the look at the value, so most must be unchanged. */
  private static final double MOST_CHANGED = 0.4;

  /** Each new sample multiplies the weight of the earlier ones by this. */
  private static final double DECAY = 0.85;

  final Word word;
  final RepairedWord repaired;
  final long since;

  /** The name of its field, if the options need names; otherwise empty. */
  final String fieldName;

  long samples;

  private double changedShare;
  private long sampledAt;
  private long sharedAt;
  private long lastThread;

  SkippedWord(Word word, RepairedWord repaired, String fieldName, long now) {
    this.fieldName = fieldName;
    this.word = word;
    this.repaired = repaired;
    since = now;
    sampledAt = now;
    sharedAt = now;
  }

  /** Takes in a sample of a write, which shows sharing if its thread is not that of the last. */
  void sampled(boolean skipped, long thread, long now) {
    samples++;
    changedShare = DECAY * changedShare + (skipped ? 0 : 1 - DECAY);
    sampledAt = now;
    sharedAt = thread == lastThread ? sharedAt : now;
    lastThread = thread;
  }

  /** Takes in a sample from a trial, in which half of the writes are made whatever their value. */
  void sampledInTrial(long now) {
    samples++;
    sampledAt = now;
    sharedAt = now;
  }

  /** Returns why skipping should stop, or null to go on. */
  @Nullable DropReason review(boolean forced, long now) {
    if (now - sampledAt > REVIEW_NANOS) {
      return DropReason.IDLE;
    }
    if (forced) {
      return null;
    }
    if (changedShare > MOST_CHANGED) {
      return DropReason.VALUES_CHANGED;
    }
    return now - sharedAt > REVIEW_NANOS ? DropReason.CONTENTION_ENDED : null;
  }
}
