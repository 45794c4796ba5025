package dev.uncontend.report.prometheus;

import dev.uncontend.model.Hotspot;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The counters of the fields that have had series, none of which ever falls.
 *
 * <p>A hotspot's figures fall for two reasons. If an estimate was lowered, the counter waits at its
 * highest value until the estimate passes it. If the hotspot began again from zero, after an
 * eviction or in a new session, its figures are added to that value.
 *
 * <p>To bound memory, the field that was exported least recently is forgotten. Its values raise the
 * floors in a table that is indexed by the hash of its name, and no field starts below its floor. A
 * hash collision can therefore make a series start too high, which changes no rate of that series.
 */
final class FieldTotals {
  private static final int MAX_FIELDS = 2000;
  private static final int FLOORS = 4096;
  private static final int COUNTERS = Counter.values().length;

  /** By label, in the order in which they were last exported. */
  private final Map<String, Total> totals = new LinkedHashMap<>();

  private long[] floors = new long[0];

  /**
   * Takes all the hotspots of a report, by label. A field that is absent will restart from zero.
   */
  void update(Map<String, Hotspot> hotspots) {
    for (Map.Entry<String, Total> field : totals.entrySet()) {
      Hotspot hotspot = hotspots.get(field.getKey());
      if (hotspot == null) {
        field.getValue().restart();
      } else {
        field.getValue().update(hotspot);
      }
    }
  }

  /** The value of each {@link Counter} for a hotspot of the last update, which now has series. */
  long[] export(String label, Hotspot hotspot) {
    Total total = totals.remove(label);
    if (total == null) {
      total = startAtFloor(label, hotspot);
    }
    totals.put(label, total);
    if (totals.size() > MAX_FIELDS) {
      forgetEldest();
    }
    return total.highest;
  }

  private Total startAtFloor(String label, Hotspot hotspot) {
    Total total = new Total();
    long[] values = Counter.allOf(hotspot);
    for (int i = 0; i < COUNTERS && floors.length > 0; i++) {
      total.carried[i] = Math.max(0, floors[floorOf(label) + i] - values[i]);
    }
    total.update(hotspot);
    return total;
  }

  private void forgetEldest() {
    if (floors.length == 0) {
      floors = new long[FLOORS * COUNTERS];
    }
    Iterator<Map.Entry<String, Total>> eldestFirst = totals.entrySet().iterator();
    Map.Entry<String, Total> eldest = eldestFirst.next();
    int floor = floorOf(eldest.getKey());
    for (int i = 0; i < COUNTERS; i++) {
      floors[floor + i] = Math.max(floors[floor + i], eldest.getValue().highest[i]);
    }
    eldestFirst.remove();
  }

  private static int floorOf(String label) {
    return Math.floorMod(label.hashCode(), FLOORS) * COUNTERS;
  }

  private static final class Total {
    /** What was counted before the hotspot last began from zero. */
    final long[] carried = new long[COUNTERS];

    final long[] highest = new long[COUNTERS];
    private long samples;

    void update(Hotspot hotspot) {
      // Samples are counted, not estimated, so fewer mean an eviction since the last report.
      if (hotspot.samples < samples) {
        restart();
      }
      samples = hotspot.samples;
      long[] values = Counter.allOf(hotspot);
      for (int i = 0; i < COUNTERS; i++) {
        highest[i] = Math.max(highest[i], carried[i] + values[i]);
      }
    }

    void restart() {
      System.arraycopy(highest, 0, carried, 0, COUNTERS);
      samples = 0;
    }
  }
}
