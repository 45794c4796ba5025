package dev.uncontend.profile.collect;

import dev.uncontend.bounded.DistinctIds;
import dev.uncontend.bounded.MemoryBudget;
import dev.uncontend.model.WordType;
import dev.uncontend.naming.FieldName;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the log of the field that an operation was on. When full, it forgets the quietest. */
final class HotspotTable {
  static final int MOST_HOTSPOTS = 1000;
  private static final long DETAIL_BYTES = 8 << 20;

  private final MemoryBudget budget = new MemoryBudget(DETAIL_BYTES);
  private final Map<String, HotspotLog> logs = new HashMap<>();

  private long evicted;

  HotspotLog of(FieldName field, WordType type) {
    HotspotLog log = logs.get(field.name);
    if (log == null) {
      makeRoom();
      log = new HotspotLog(field, type, budget);
      logs.put(field.name, log);
    } else if (!log.type.access.isAtomicClass()) {
      // A field that is written in several ways counts as an updater's, which every release can
      // see.
      log.type = type.access.isAtomicClass() ? type : log.type;
    }
    return log;
  }

  private void makeRoom() {
    if (logs.size() < MOST_HOTSPOTS) {
      return;
    }
    List<HotspotLog> quietestFirst = new ArrayList<>(logs.values());
    quietestFirst.sort(Comparator.comparingDouble(HotspotLog::importance));
    for (HotspotLog log : quietestFirst.subList(0, MOST_HOTSPOTS / 10)) {
      logs.remove(log.field.name);
      log.discard();
      evicted++;
    }
  }

  Collection<HotspotLog> all() {
    return logs.values();
  }

  /** What was dropped at a cap. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (evicted > 0) {
      notes.add(
          "the report holds at most "
              + MOST_HOTSPOTS
              + " fields; the quietest were dropped "
              + evicted
              + " times to make room");
    }
    boolean truncated = budget.wasExhausted();
    for (HotspotLog log : logs.values()) {
      truncated |= log.isTruncated() && log.losses.lost.nanos() > 0;
    }
    if (truncated) {
      notes.add(
          "some detail was dropped at a cap ("
              + SiteTable.MOST_SITES
              + " sites, "
              + StackTable.MOST_STACKS
              + " stacks and "
              + DistinctIds.MOST
              + " threads or instances for a field, "
              + (DETAIL_BYTES >> 20)
              + " MB in all); the totals are whole");
    }
    return notes;
  }
}
