package dev.uncontend.stripe.ledger;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The changes to the {@link Ledger} since the profile last fetched them. */
public final class Journal {
  /** The first add that was seen at each new site. */
  public final List<WordAccount> firstAddsAtNewSites = new ArrayList<>();

  /** The striped adds of each field, by array index. A field that is not an array uses index 0. */
  public final Map<FieldAccount, Map<Integer, Long>> adds = new HashMap<>();

  /** For how long several threads were adding to one counter. */
  public long parallelNanos;

  void record(FieldAccount field, int index, long count) {
    adds.putIfAbsent(field, new HashMap<>());
    Map<Integer, Long> byIndex = adds.get(field);
    byIndex.put(index, byIndex.getOrDefault(index, 0L) + count);
  }
}
