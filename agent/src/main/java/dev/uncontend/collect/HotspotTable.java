package dev.uncontend.collect;

import dev.uncontend.model.AtomicType;
import dev.uncontend.naming.CallStack;
import dev.uncontend.naming.FieldName;
import dev.uncontend.naming.Namer;
import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.Updaters;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Finds the log of the field that an operation was on. When full, it forgets the quietest. */
final class HotspotTable {
  private static final int MOST_HOTSPOTS = 1000;
  private static final long DETAIL_BYTES = 8 << 20;

  private final Namer namer;
  private final MemoryBudget budget = new MemoryBudget(DETAIL_BYTES);
  private final Map<String, HotspotLog> logs = new HashMap<>();
  private final Map<Class<?>, Map<Long, FieldName>> updaterFields = new WeakHashMap<>();
  private long evicted;

  HotspotTable(Namer namer) {
    this.namer = namer;
  }

  HotspotLog of(Object atomic, CallStack stack) {
    FieldName field = fieldOfUpdater(atomic);
    if (field == null) {
      field = namer.name(stack, atomic.getClass());
    }
    HotspotLog log = logs.get(field.name);
    if (log == null) {
      makeRoom();
      log = new HotspotLog(field, AtomicType.of(atomic), budget);
      logs.put(field.name, log);
    }
    return log;
  }

  /** An updater knows its field, however it was reached. Null for any other atomic. */
  private @Nullable FieldName fieldOfUpdater(Object updater) {
    Class<?> holder = Updaters.holderOf(updater);
    if (holder == null) {
      return null;
    }
    Map<Long, FieldName> fields = updaterFields.get(holder);
    if (fields == null) {
      fields = new HashMap<>();
      // Making the updater has already loaded every class that this reflection needs.
      for (Field field : holder.getDeclaredFields()) {
        if (Modifier.isVolatile(field.getModifiers()) && !Modifier.isStatic(field.getModifiers())) {
          fields.put(
              JdkInternals.offsetOf(holder, field.getName()), namer.field(holder, field.getName()));
        }
      }
      updaterFields.put(holder, fields);
    }
    return fields.get(Updaters.offsetOf(updater));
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
      truncated |= log.isTruncated() && log.losses.lostNanos > 0;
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
