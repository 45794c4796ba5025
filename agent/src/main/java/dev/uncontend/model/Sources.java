package dev.uncontend.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The files that a merged report came from, so that a finding can be traced to one. */
public final class Sources {
  private static final int MAX_FILES = 3;

  private final List<String> files = new ArrayList<>();
  private final Map<String, List<String>> filesByFinding = new HashMap<>();
  private int count;

  public void add(String file, Report report) {
    count++;
    keep(file, files);
    for (Hotspot hotspot : report.hotspots) {
      if (hotspot.contended || hotspot.shared) {
        keep(file, filesByFinding.computeIfAbsent(hotspot.name, name -> new ArrayList<>()));
      }
    }
  }

  private static void keep(String file, List<String> list) {
    if (list.size() < MAX_FILES) {
      list.add(file);
    }
  }

  public int count() {
    return count;
  }

  /** The first few files. */
  public List<String> files() {
    return List.copyOf(files);
  }

  /** The first few files in which this hotspot is contended or shared. */
  public List<String> of(Hotspot hotspot) {
    return List.copyOf(filesByFinding.getOrDefault(hotspot.name, List.of()));
  }
}
