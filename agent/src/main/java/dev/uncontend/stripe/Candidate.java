package dev.uncontend.stripe;

import dev.uncontend.runtime.Word;
import dev.uncontend.stripe.ledger.WordAccount;
import java.lang.StackWalker.StackFrame;

/**
 * A word that may get stripes, because it is contended or because {@code force} is given. It keeps
 * none of the application's objects or classes alive.
 */
final class Candidate extends WordAccount {
  static final long MIN_BACK_OFF_NANOS = 100_000_000;
  static final long MAX_BACK_OFF_NANOS = 30_000_000_000L;

  final BackOff backOff = new BackOff(MIN_BACK_OFF_NANOS, MAX_BACK_OFF_NANOS);

  Candidate(Word word, StackFrame[] frames) {
    super(word, frames);
  }

  /** Two words can have the same key, so a lookup by key must check this. */
  boolean isFor(Word other) {
    return word.part == other.part && word.target() == other.target();
  }
}
