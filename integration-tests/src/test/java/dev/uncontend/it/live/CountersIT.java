package dev.uncontend.it.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Fork;
import dev.uncontend.it.support.JsonReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A JVM has one set of Prometheus counters, whichever session or command writes them. */
@Tag("ci")
class CountersIT {
  private static final String PROFILED = "uncontend_profiled_seconds_total";
  private static final String WRITES =
      "uncontend_field_writes_total{field=\"" + Live.IN_CALL + "\"}";

  private final Path file = Built.scratch().resolve("app.prom");
  private final Path json = file.resolveSibling("app.json");
  private final Map<String, Double> latest = new HashMap<>();

  @Test
  void theCountersRiseThroughSessionsCommandsAndTheExit() throws IOException {
    try (Fork target = Live.ready(Live.calm().agent("quiet", "sample=1", "out=" + file))) {
      Live.dumpUntil(target, report -> report.names().contains(Live.IN_CALL));
      Live.run("stop", target).succeeded();
      double first = rise().get(PROFILED);
      assertThat(latest.get(WRITES)).isPositive();

      Live.run("attach", target, "--duration=200ms", "--warm-up=0s", "-o=" + file, "-o=" + json)
          .succeeded();
      double second = rise().get(PROFILED);
      assertThat(second).isCloseTo(first + seconds(), within(0.001));

      Live.run("start", target, "sample=1").succeeded();
      Live.run("dump", target, "-o=" + file, "-o=" + json).succeeded();
      assertThat(rise().get(PROFILED)).isCloseTo(second + seconds(), within(0.001));
      Live.run("stop", target, "-o=" + file, "-o=" + json).succeeded();
      double third = rise().get(PROFILED);
      assertThat(third).isCloseTo(second + seconds(), within(0.001));

      Live.run("start", target, "sample=1,every=50ms,out=" + file + ",out=" + json).succeeded();
      target.finish().succeeded();
      assertThat(rise().get(PROFILED)).isCloseTo(third + seconds(), within(0.001));
    }
  }

  private double seconds() {
    return JsonReport.read(json).json().number("seconds");
  }

  /** Reads the file, and fails if a counter is lower than when it was last read. */
  private Map<String, Double> rise() throws IOException {
    for (String line : Files.readAllLines(file)) {
      if (!line.startsWith("#") && line.contains("_total")) {
        String name = line.substring(0, line.lastIndexOf(' '));
        double value = Double.parseDouble(line.substring(name.length()));
        assertThat(value).as(name).isGreaterThanOrEqualTo(latest.getOrDefault(name, 0.0));
        latest.put(name, value);
      }
    }
    return latest;
  }
}
