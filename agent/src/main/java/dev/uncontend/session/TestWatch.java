package dev.uncontend.session;

import dev.uncontend.analysis.Check;
import dev.uncontend.config.Patterns;
import dev.uncontend.model.Access;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import dev.uncontend.profile.collect.WatchedFields;
import dev.uncontend.profile.sample.runtime.WriteWatch;
import dev.uncontend.report.text.TestFailureText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Judges one {@code @NoContention} test by the exact counts of its writes. {@code boot.Agent} loads
 * this class by name.
 */
public final class TestWatch implements Supplier<String> {
  private static final String CAP_REACHED =
      String.format(
          Locale.ROOT,
          "@NoContention reached a cap in this test (%,d counts, or %,d shared instances), so it may have missed a shared field",
          WriteWatch.MAX_COUNTS,
          WriteWatch.MAX_NAMED_WORDS);

  private final Session session;
  private final Profiler profiler;
  private final Patterns allowed;
  private final Patterns required;
  private final boolean allKinds;
  private final Map<String, Long> waitedBefore = new HashMap<>();
  private final Map<String, Long> stripedBefore;
  private final WriteWatch watch;

  private TestWatch(Session session, Patterns allowed, Patterns required, boolean allKinds) {
    Profiler running = session.requireComponents().profiler;
    if (running == null) {
      throw new IllegalStateException("the agent is not profiling, because of sample=off");
    }
    this.session = session;
    this.profiler = running;
    this.allowed = allowed;
    this.required = required;
    this.allKinds = allKinds;
    monitors().forEach(monitor -> waitedBefore.put(monitor.name, monitor.waitedNanos));
    this.stripedBefore = session.requireComponents().stripedAdds();
    this.watch = running.beginWatch(!required.isEmpty());
  }

  /** Takes the elements of a test's annotation. Returns null if the agent is not running. */
  public static @Nullable TestWatch begin(
      List<String> allow, List<String> require, boolean allKinds) {
    Session session = Sessions.latest();
    return session == null || !session.isRunning()
        ? null
        : new TestWatch(session, parse(allow), parse(require), allKinds);
  }

  private static Patterns parse(List<String> lists) {
    Patterns patterns = Patterns.NONE;
    for (String list : lists) {
      patterns = patterns.plus(Patterns.parse(Check.withoutLines(list)));
    }
    return patterns;
  }

  /** Ends the watch. Returns the failure message, or an empty string if the test passed. */
  @Override
  public String get() {
    if (!profiler.endWatch(watch)) {
      return "another test was watched at the same time, so this one cannot be judged";
    }
    List<WriteWatch.Write> writes = watch.writes();
    writes.removeIf(write -> required.isEmpty() && !write.word.isShared);
    WatchedFields fields = new WatchedFields(writes, profiler.newExplainer());
    List<Hotspot> found = findings(fields);
    if (!session.isRunning()) {
      return "the agent stopped profiling during this test, so it cannot be judged";
    }
    List<String> unmet = required.unmatched(exercised(fields));
    if (watch.mayHaveMissedSharing()) {
      System.err.println("uncontend: " + CAP_REACHED);
    }
    if (found.isEmpty() && unmet.isEmpty()) {
      return "";
    }
    String message = TestFailureText.render(found, unmet);
    return unmet.isEmpty() || !watch.mayHaveMissedWriters()
        ? message
        : message
            + "The test wrote more instances than @NoContention can name, so it may have missed these writes.";
  }

  /** Striped adds are not counted by thread, so any of them shows that a field was exercised. */
  private List<String> exercised(WatchedFields fields) {
    List<String> names = new ArrayList<>(fields.writtenByTwoThreads());
    for (Map.Entry<String, Long> adds : session.requireComponents().stripedAdds().entrySet()) {
      if (adds.getValue() > stripedBefore.getOrDefault(adds.getKey(), 0L)) {
        names.add(adds.getKey());
      }
    }
    names.replaceAll(Check::withoutLines);
    return names;
  }

  private List<Hotspot> findings(WatchedFields fields) {
    List<Hotspot> found = new ArrayList<>(fields.shared(this::isAllowed));
    found.removeIf(hotspot -> !allKinds && !hotspot.access.isAtomicClass());
    found.removeIf(hotspot -> !session.options.reports(hotspot.name, hotspot.jdkField));
    for (Hotspot monitor : monitors()) {
      if (monitor.contended
          && monitor.waitedNanos > waitedBefore.getOrDefault(monitor.name, 0L)
          && !isAllowed(monitor.name)) {
        found.add(monitor);
      }
    }
    found.sort(Comparator.comparing(hotspot -> hotspot.name));
    return found;
  }

  private boolean isAllowed(String name) {
    return allowed.matches(Check.withoutLines(name)) || allowed.matches(name);
  }

  /** A monitor has no writes to count, so under {@code allKinds} it comes from the profile. */
  private List<Hotspot> monitors() {
    Report report = allKinds ? session.report() : null;
    return report == null
        ? List.of()
        : report.hotspots.stream()
            .filter(hotspot -> hotspot.access == Access.MONITOR)
            .collect(Collectors.toList());
  }
}
