package dev.uncontend.session;

import dev.uncontend.analysis.Check;
import dev.uncontend.analysis.Differ;
import dev.uncontend.config.Patterns;
import dev.uncontend.model.CheckResult;
import dev.uncontend.model.Location;
import dev.uncontend.model.Report;
import dev.uncontend.report.text.CheckText;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Judges one test as {@code check --shared} judges a report. The entry class finds it by name. */
public final class TestWatch implements Function<List<String>, @Nullable Supplier<String>> {
  /**
   * Takes the allowed patterns. The result ends the watch, and gives a failure's message or an
   * empty text.
   */
  @Override
  public @Nullable Supplier<String> apply(List<String> allow) {
    Session session = Sessions.latest();
    if (session == null || !session.isRunning()) {
      return null;
    }
    Patterns allowed = Patterns.NONE;
    for (String list : allow) {
      allowed = allowed.plus(Patterns.parse(Check.withoutLines(list)));
    }
    Check check = new Check(new Differ(0), allowed, Patterns.NONE, Patterns.NONE, false);
    Profiler profiler = session.requireComponents().profiler;
    if (profiler == null) {
      throw new IllegalStateException(
          "the agent is not profiling, because of sample=off, so this test cannot be judged");
    }
    long began = System.nanoTime();
    profiler.beginWatch();
    return () -> verdict(session, profiler.endWatch(began), check);
  }

  private static String verdict(Session session, Map<String, List<Location>> shared, Check check) {
    String ended = "the agent stopped profiling during this test, so it cannot be judged";
    if (shared.isEmpty()) {
      return session.isRunning() ? "" : ended;
    }
    Report whole = session.report();
    if (whole == null) {
      return ended;
    }
    Report.Builder test = new Report.Builder(whole.environment);
    test.sharingJudged = true;
    test.hotspots =
        whole.hotspots.stream()
            .filter(hotspot -> shared.containsKey(hotspot.fieldName()))
            .collect(Collectors.toList());
    CheckResult result = check.ofSharing(test.build(), null, false);
    return result.passed() ? "" : CheckText.ofTest(result, whole, shared);
  }
}
