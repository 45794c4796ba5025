package dev.uncontend.it.support;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;

/** A report, read the way a user's script reads it: by the documented keys alone. */
public record JsonReport(Path file, Json json) {
  public static JsonReport read(Path file) {
    return new JsonReport(file, Json.read(file));
  }

  public List<Json> hotspots() {
    return json.objects("hotspots");
  }

  /** Fails if the report has no hotspot of that name. */
  public Json hotspot(String name) {
    return hotspots().stream()
        .filter(hotspot -> hotspot.text("name").equals(name))
        .findFirst()
        .orElseThrow(() -> new AssertionError("no " + name + " among " + names() + " in " + file));
  }

  public List<String> names() {
    return names(hotspot -> true);
  }

  public List<String> names(Predicate<Json> filter) {
    return hotspots().stream().filter(filter).map(hotspot -> hotspot.text("name")).toList();
  }

  public List<String> contended() {
    return names(hotspot -> hotspot.flag("contended"));
  }

  public List<String> withVerdict(String verdict) {
    return names(hotspot -> hotspot.text("verdict").equals(verdict));
  }

  /** The fields with at least one add that went to a stripe. */
  public List<String> striped() {
    return names(
        hotspot -> hotspot.has("striping") && hotspot.object("striping").count("operations") > 0);
  }

  /** The instances that have stripes at the time of the report, over all fields. */
  public long activeInstances() {
    return hotspots().stream()
        .filter(hotspot -> hotspot.has("striping"))
        .mapToLong(hotspot -> hotspot.object("striping").count("active"))
        .sum();
  }

  @Override
  public String toString() {
    return file.toString();
  }
}
