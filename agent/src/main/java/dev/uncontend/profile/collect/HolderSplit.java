package dev.uncontend.profile.collect;

import dev.uncontend.bounded.MemoryBudget;
import dev.uncontend.model.Hotspot;
import dev.uncontend.profile.decode.Observation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Logs the samples of a word inside a JDK object again by the object's holder, since all
 * generators, for example, share the field {@code Random.seed}.
 */
final class HolderSplit {
  private static final int MOST_HOLDERS = 8;

  /**
   * A holder gets a row from this share of the word's transfers, if such holders cover nearly all.
   */
  private static final double LEAST_HOLDER_SHARE = 0.02;

  private static final double LEAST_COVERED_SHARE = 0.9;

  private final Map<String, HotspotLog> parts = new TreeMap<>();
  private final HotspotLog whole;
  private final MemoryBudget budget;

  HolderSplit(HotspotLog whole, MemoryBudget budget) {
    this.whole = whole;
    this.budget = budget;
  }

  void add(Observation seen, boolean rivalry) {
    String holder = seen.explanation.holderOfJdkObject;
    if (holder != null) {
      if (!parts.containsKey(holder) && parts.size() < MOST_HOLDERS) {
        parts.put(holder, new HotspotLog(whole.field, whole.type, budget, whole.losses));
      }
      HotspotLog part = parts.get(holder);
      if (part != null) {
        part.count(seen, rivalry);
      }
    }
  }

  Set<String> holders() {
    return parts.keySet();
  }

  /** An entry for each holder, or none unless threads fight over the objects of several. */
  List<Hotspot.Builder> toHotspots(ReportScope scope, double scale) {
    int fought = 0;
    double covered = 0;
    double operations = 0;
    for (HotspotLog part : parts.values()) {
      operations += part.sites.operations();
      fought += isFoughtOver(part) ? 1 : 0;
      covered += isFoughtOver(part) ? part.transfers : 0;
    }
    List<Hotspot.Builder> hotspots = new ArrayList<>();
    if (fought < 2
        || covered < LEAST_COVERED_SHARE * whole.transfers
        || operations < LEAST_COVERED_SHARE * whole.sites.operations()) {
      return hotspots;
    }
    for (Map.Entry<String, HotspotLog> entry : parts.entrySet()) {
      HotspotLog part = entry.getValue();
      double share = isFoughtOver(part) ? part.transfers / covered : 0;
      Hotspot.Builder hotspot = part.toHotspot(entry.getKey(), scope, share > 0, scale * share);
      hotspot.jdkField = whole.field.name;
      hotspot.heldBy = List.of();
      hotspot.reads = Math.round(whole.losses.reads * share);
      hotspot.handoffs = Math.round(whole.losses.handoffs * share);
      hotspot.timeline =
          whole.losses.timeline.moments(
              scope.timelineStep,
              part.sites.operations() / whole.sites.operations(),
              scale * share);
      hotspots.add(hotspot);
    }
    return hotspots;
  }

  private boolean isFoughtOver(HotspotLog part) {
    return part.transfers > LEAST_HOLDER_SHARE * whole.transfers;
  }

  void discard() {
    for (HotspotLog part : parts.values()) {
      part.discard();
    }
  }
}
