package dev.uncontend.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The files that a merged report came from, so that a finding can be traced to one. */
public final class Sources {
  public final List<String> files = new ArrayList<>();

  /** By a hotspot's name, the files in which it is contended or shared. */
  public final Map<String, List<String>> filesByFinding = new HashMap<>();

  public void add(String file, Report report) {
    files.add(file);
    for (Hotspot hotspot : report.hotspots) {
      if (hotspot.contended || hotspot.shared) {
        filesByFinding.computeIfAbsent(hotspot.name, name -> new ArrayList<>()).add(file);
      }
    }
  }
}
