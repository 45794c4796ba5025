package dev.uncontend.profile.collect;

import dev.uncontend.bounded.DistinctIds;
import dev.uncontend.bounded.MemoryBudget;
import dev.uncontend.model.WordType;
import dev.uncontend.naming.FieldName;
import java.util.ArrayList;
import java.util.List;

/** The log of each field and each lock, by name. When it is full, it forgets the quietest. */
final class HotspotTable extends TopTable<String, HotspotLog> {
  private static final int MAX_HOTSPOTS = 1000;
  private static final long DETAIL_BYTES = 10 << 20;

  private final MemoryBudget budget = new MemoryBudget(DETAIL_BYTES);

  HotspotTable() {
    super(MAX_HOTSPOTS);
  }

  HotspotLog of(FieldName field, WordType type) {
    HotspotLog log = get(field.name);
    return log != null ? log : insert(field.name, new HotspotLog(field, type, budget));
  }

  /** The log of a field that has been written as this type. */
  HotspotLog ofWritten(FieldName field, WordType type) {
    HotspotLog log = of(field, type);
    // A field that is written in several ways counts as an updater's, since every release sees
    // those.
    if (!log.isWritten || (type.access.isAtomicClass() && !log.type.access.isAtomicClass())) {
      log.type = type;
    }
    log.isWritten = true;
    return log;
  }

  /** The report's notes on what was dropped at a cap. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (dropped() > 0) {
      notes.add(
          "the report holds at most "
              + MAX_HOTSPOTS
              + " fields; the quietest were dropped "
              + dropped()
              + " times to make room");
    }
    boolean truncated = budget.wasExhausted();
    for (HotspotLog log : all()) {
      truncated |= log.isTruncated() && log.losses.lost.nanos() > 0;
    }
    if (truncated) {
      notes.add(
          "some detail was dropped at a cap ("
              + SiteTable.MAX_SITES
              + " sites, "
              + StackTable.MAX_STACKS
              + " stacks and "
              + DistinctIds.MAX_IDS
              + " threads or instances for a field, "
              + (DETAIL_BYTES >> 20)
              + " MB in all); the totals are whole");
    }
    return notes;
  }
}
