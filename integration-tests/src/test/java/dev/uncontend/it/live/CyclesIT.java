package dev.uncontend.it.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Fork;
import dev.uncontend.it.support.Jvm;
import java.util.List;
import org.junit.jupiter.api.Test;

class CyclesIT {
  /** Less than one session holds, and far less than twenty do. */
  private static final long HEAP_SLACK = 300_000;

  /** A cycle may be the first to take some path; a leak would add a class for each. */
  private static final long CLASS_SLACK = 15;

  @Test
  void twentyStartsAndStopsLeakNoThreadClassOrMemory() {
    try (Fork target = Live.ready(Live.calm().flags("-XX:+UseSerialGC"))) {
      census(target, "heap");
      // Reflection generates its classes at the sixteenth call.
      cycle(target, 20);
      long threads = census(target, "threads");
      long classes = census(target, "classes");
      long heap = census(target, "heap");

      cycle(target, 20);

      assertThat(census(target, "threads")).isEqualTo(threads);
      assertThat(census(target, "classes")).isLessThan(classes + CLASS_SLACK);
      assertThat(census(target, "heap")).isLessThan(heap + HEAP_SLACK);
      assertThat(target.finish().succeeded().value("exact")).isEqualTo("true");
    }
  }

  private static long census(Fork target, String key) {
    return Long.parseLong(Live.inside(target, key));
  }

  private static void cycle(Fork target, int times) {
    Jvm.program("com.example.live.Cycles", Long.toString(target.pid()), Integer.toString(times))
        .classPath(List.of(Built.AGENT))
        .flags("-XX:TieredStopAtLevel=1")
        .run()
        .succeeded();
  }
}
