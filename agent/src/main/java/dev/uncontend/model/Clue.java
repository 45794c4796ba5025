package dev.uncontend.model;

/** Something that a site's code does with a word, or with what a write returns. */
public enum Clue {
  ADDS_ONE,
  /** Adds a larger constant. */
  ADDS_MORE,
  /** Adds an amount whose sign the code does not show. */
  ADDS_ANY,
  SUBTRACTS,
  /** Subtracts, and then looks whether nothing is left. */
  RELEASES,
  /** Compares the count with a bound. */
  CHECKS_BOUND,
  /** Subtracts, and looks whether that takes more than there is. */
  CHECKS_FLOOR,
  /** Looks only whether the count is valid before it adds, or above zero after it subtracts. */
  CHECKS_IN_USE,
  /** Does no work on one side of a bound. */
  REFUSES,
  /** Branches on the result's sign, on some of its bits, or on one special value. */
  SIGNALS,
  /** Cuts the result down to a small range, and selects with it. */
  PICKS,
  /** Cuts the result down to an index that it stores at, or to a range too wide to pick from. */
  CLAIMS_SLOT,
  /** Hands the whole result on, or stores it. */
  USES_VALUE,
  /** Gives the result to something that keeps a maximum. */
  FEEDS_MAXIMUM,
  KEEPS_MAXIMUM,
  /** Adds by compare-and-set, with no condition. */
  SUMS,
  /** Treats the word's bits as a double or a float. */
  DOUBLE,
  /** Tries to change a free value to a taken one. */
  ACQUIRES,
  /** Stores zero, false or null. */
  CLEARS,
  /** Stores the time, or another constant. */
  STAMPS,
  /** Stores anything else, or swaps and uses the old value. */
  STORES,
  /** Writes in a way that could not be made out. */
  OBSCURE
}
