package dev.uncontend.analysis;

import dev.uncontend.model.Clue;
import dev.uncontend.model.Role;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/** Works out a field's role from what its sites do. If the clues conflict, the role is unknown. */
public final class Roles {
  private static final Set<Clue> ADDS =
      EnumSet.of(Clue.ADDS_ONE, Clue.ADDS_MORE, Clue.ADDS_ANY, Clue.SUBTRACTS);
  private static final Set<Clue> SETS = EnumSet.of(Clue.CLEARS, Clue.STAMPS, Clue.STORES);

  private static final Set<Clue> TESTS =
      EnumSet.of(
          Clue.SIGNALS, Clue.RELEASES, Clue.CHECKS_BOUND, Clue.CHECKS_FLOOR, Clue.CHECKS_IN_USE);

  private final Set<Clue> hot;
  private final Set<Clue> all = EnumSet.noneOf(Clue.class);

  /**
   * Takes a field's clues.
   *
   * @param hot those of the sites that make a significant share of its writes
   * @param others those of its other sites, whether they have run or not
   */
  public Roles(Set<Clue> hot, Set<Clue> others) {
    this.hot = hot;
    all.addAll(hot);
    all.addAll(others);
  }

  /** Whether some code branches on what a write returns, so that no adder can take its place. */
  public boolean isResultTested() {
    return !Collections.disjoint(all, TESTS);
  }

  public Role role(boolean mostlyUnchanged) {
    if (hot.isEmpty() || hot.contains(Clue.OBSCURE)) {
      return Role.UNKNOWN;
    }
    if (hot.contains(Clue.ACQUIRES)) {
      return all.contains(Clue.CLEARS) && Set.of(Clue.ACQUIRES, Clue.CLEARS).containsAll(hot)
          ? Role.LOCK
          : Role.UNKNOWN;
    }
    if (hot.contains(Clue.KEEPS_MAXIMUM)) {
      return Collections.disjoint(hot, ADDS) ? Role.MAXIMUM : Role.UNKNOWN;
    }
    if (SETS.containsAll(hot)) {
      boolean stamps = hot.contains(Clue.STAMPS) && !hot.contains(Clue.STORES);
      return stamps || mostlyUnchanged ? Role.STAMP : Role.UNKNOWN;
    }
    return ofCount();
  }

  private Role ofCount() {
    boolean falls = all.contains(Clue.SUBTRACTS);
    boolean rises =
        all.contains(Clue.ADDS_ONE) || all.contains(Clue.ADDS_MORE) || all.contains(Clue.ADDS_ANY);
    if (all.contains(Clue.SIGNALS) || hot.contains(Clue.CLAIMS_SLOT) || hot.contains(Clue.STORES)) {
      return Role.UNKNOWN;
    }
    if (all.contains(Clue.RELEASES)) {
      return rises ? Role.REFCOUNT : Role.UNKNOWN;
    }
    boolean used = hot.contains(Clue.USES_VALUE);
    if (hot.contains(Clue.PICKS)) {
      return used || falls ? Role.UNKNOWN : Role.CURSOR;
    }
    if (all.contains(Clue.CHECKS_IN_USE) && !all.contains(Clue.CHECKS_BOUND)) {
      return rises && falls ? Role.REFCOUNT : Role.UNKNOWN;
    }
    if (all.contains(Clue.CHECKS_BOUND) || all.contains(Clue.CHECKS_FLOOR)) {
      // A count that never falls and refuses no work is no limit: it only marks the first calls.
      boolean refuses = !all.contains(Clue.ADDS_ONE) || all.contains(Clue.REFUSES);
      return (rises && falls) || (refuses && !used) ? Role.LIMIT : Role.UNKNOWN;
    }
    if ((hot.contains(Clue.FEEDS_MAXIMUM) && !used)
        || (rises && falls && !hot.contains(Clue.DOUBLE))) {
      return Role.GAUGE;
    }
    if (hot.contains(Clue.SUMS)) {
      return used && !hot.contains(Clue.DOUBLE) ? Role.UNKNOWN : Role.SUM;
    }
    if (used) {
      return Set.of(Clue.ADDS_ONE, Clue.USES_VALUE).containsAll(all) ? Role.SEQUENCE : Role.UNKNOWN;
    }
    return falls ? Role.GAUGE : Role.COUNTER;
  }
}
