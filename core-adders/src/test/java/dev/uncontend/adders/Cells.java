package dev.uncontend.adders;

/** Forces a thread's next update onto one of the three paths, whatever the scheduler does. */
enum Cells {
  NONE,
  SHARED,
  OWNED;

  /** Accumulators have no owned cells, and get shared ones instead. */
  void force(SharedStriping target) {
    if (this == OWNED && target instanceof OwnedStriping adder) {
      if (adder.ownCell() == null) {
        adder.claimCell();
      }
    } else if (this != NONE) {
      target.leaveBase();
    }
  }
}
