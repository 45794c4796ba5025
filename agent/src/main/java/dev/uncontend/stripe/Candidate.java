package dev.uncontend.stripe;

import dev.uncontend.runtime.Word;
import dev.uncontend.stripe.ledger.WordAccount;

/** A word that is contended, or that {@code force} has met. It keeps no object or class alive. */
final class Candidate {
  final Word word;
  final WordAccount account;
  final BackOff backOff = new BackOff();

  Candidate(Word word, WordAccount account) {
    this.word = word;
    this.account = account;
  }

  /** Two words can share a key, and one must not be given the other's name. */
  boolean isFor(Word other) {
    return word.part == other.part && word.target() == other.target();
  }
}
