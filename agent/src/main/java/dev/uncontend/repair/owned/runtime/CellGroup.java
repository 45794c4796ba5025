package dev.uncontend.repair.owned.runtime;

import org.jspecify.annotations.Nullable;

/**
 * The owned cells of one counter, and what they have come to. {@link Ownership}'s lock guards it.
 */
final class CellGroup {
  final Ownership ownership;

  /** Whether threads may claim cells. */
  volatile boolean open;

  volatile @Nullable OwnedCell cells;

  /** Whether it has been opened since the last closing, and so is in the list of such groups. */
  boolean listed;

  /** The next group in that list. */
  @Nullable CellGroup next;

  // What closed cells hold that their counter has not yet collected.
  long uncollectedSum;
  long uncollectedAdds;

  /** All adds in closed cells. */
  long closedAdds;

  /** The barriers that the counter's own settles caused. */
  volatile long barriers;

  CellGroup(Ownership ownership) {
    this.ownership = ownership;
  }
}
