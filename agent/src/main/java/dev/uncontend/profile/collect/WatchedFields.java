package dev.uncontend.profile.collect;

import dev.uncontend.model.Hotspot;
import dev.uncontend.profile.decode.Observation;
import dev.uncontend.profile.explain.Explainer;
import dev.uncontend.profile.explain.Explanation;
import dev.uncontend.profile.explain.uses.UseFinder;
import dev.uncontend.profile.sample.runtime.WriteCounts;
import dev.uncontend.profile.sample.runtime.WriteWatch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Names the writes of one watched test, and groups them by field. The profile is not affected. */
public final class WatchedFields {
  private final Explainer explainer;
  private final Map<String, Set<Long>> writersByName = new HashMap<>();
  private final Map<WriteCounts.Entry, List<Observation>> sharedWords = new LinkedHashMap<>();

  public WatchedFields(List<WriteWatch.Write> writes, Explainer explainer) {
    this.explainer = explainer;
    SampleDecoder decoder = new SampleDecoder(explainer);
    for (WriteWatch.Write write : writes) {
      Explanation code = decoder.explain(write.sample);
      if (code == null) {
        continue;
      }
      for (String name : namesOf(code)) {
        Set<Long> writers = writersByName.computeIfAbsent(name, unused -> new HashSet<>());
        writers.add(write.word.writer);
        writers.add(write.sample.threadId);
      }
      if (write.word.isShared && !code.isAdder) {
        sharedWords
            .computeIfAbsent(write.word, unused -> new ArrayList<>())
            .add(new Observation(write.sample, code, null, false));
      }
    }
  }

  /** The names of the fields that two or more threads wrote, in any of their instances. */
  public List<String> writtenByTwoThreads() {
    List<String> names = new ArrayList<>(writersByName.keySet());
    names.removeIf(name -> writersByName.getOrDefault(name, Set.of()).size() < 2);
    return names;
  }

  /**
   * The fields that have a shared instance, with the sites and the role that this test showed.
   *
   * @param isAllowed leaves out an instance if it accepts any name under which that was written
   */
  public List<Hotspot> shared(Predicate<String> isAllowed) {
    HotspotTable table = new HotspotTable();
    for (List<Observation> writes : sharedWords.values()) {
      if (writes.stream()
          .flatMap(seen -> namesOf(seen.explanation).stream())
          .noneMatch(isAllowed)) {
        for (Observation seen : writes) {
          table.ofWritten(seen.explanation.field, seen.explanation.type).addWrite(seen);
        }
      }
    }

    UseFinder uses = new UseFinder(explainer.namer.loaded);
    uses.startReport(true);
    List<Hotspot> hotspots = new ArrayList<>();
    for (HotspotLog log : table.all()) {
      Hotspot hotspot = log.toRow(log.field.name, 0, 0);
      log.evidence.describe(hotspot, explainer);
      hotspot.shared = true;
      hotspot.uses = uses.of(hotspot);
      hotspots.add(hotspot);
    }
    return hotspots;
  }

  /** An atomic inside a JDK object also goes by the name of the field that holds that object. */
  private static List<String> namesOf(Explanation code) {
    String holder = code.holderOfJdkObject;
    return holder == null ? List.of(code.field.name) : List.of(code.field.name, holder);
  }
}
