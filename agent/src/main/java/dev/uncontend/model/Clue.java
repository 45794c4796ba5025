package dev.uncontend.model;

/** Something that a site's code does with a word, or with what a write returns. */
public enum Clue {
  ADDS_ONE,
  /** Adds a larger constant. */
  ADDS_MORE,
  /** Adds an amount whose sign the code does not show. */
  ADDS_ANY,
  SUBTRACTS,
  /** Subtracts, and then tests whether the count has reached zero. */
  RELEASES,
  /** Compares the count with a bound. */
  CHECKS_BOUND,
  /** Subtracts, and tests whether the count would fall below zero. */
  CHECKS_FLOOR,
  /** Tests only whether the count is valid before it adds, or above zero after it subtracts. */
  CHECKS_IN_USE,
  /** Skips its work when the count is beyond a bound. */
  REFUSES,
  /** Branches on the result's sign, on some of its bits, or on one special value. */
  SIGNALS,
  /** Reduces the result to a small range, and uses it to choose among a few things. */
  PICKS,
  /** Reduces the result to an index that it stores at, or to a range too wide for a choice. */
  CLAIMS_SLOT,
  /** Passes on or stores the result as it is. */
  USES_VALUE,
  /** Gives the result to something that keeps a maximum. */
  FEEDS_MAXIMUM,
  KEEPS_MAXIMUM,
  /** Adds by compare-and-set, with no condition. */
  SUMS,
  /** Treats the word's bits as a double or a float. */
  DOUBLE,
  /** Tries to change a value that means free to one that means taken, as a lock does. */
  ACQUIRES,
  /** Stores zero, false or null. */
  CLEARS,
  /** Stores the time, or another constant. */
  STAMPS,
  /** Stores anything else, or swaps and uses the old value. */
  STORES,
  /** Writes in a way that could not be recognised. */
  OBSCURE
}
