package dev.uncontend.it.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Fork;
import dev.uncontend.it.support.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class CyclesIT {
  /** Less than one session holds, and far less than twenty do. */
  private static final long HEAP_SLACK = 300_000;

  /** A cycle may be the first to take some path; a leak would add a class for each. */
  private static final long CLASS_SLACK = 15;

  @Tag("ci")
  @Test
  void twentyStartsAndStopsLeakNoThreadClassOrMemory() throws IOException {
    Path log = Built.scratch().resolve("classes.log");
    try (Fork target =
        Live.ready(Live.calm().flags("-XX:+UseSerialGC", "-Xlog:class+load:file=" + log))) {
      census(target, "heap");
      // Reflection generates its classes at the sixteenth call.
      cycle(target, 20);
      long threads = census(target, "threads");
      long classes = classesLoaded(log);
      long heap = census(target, "heap");

      cycle(target, 20);

      assertThat(census(target, "threads")).isEqualTo(threads);
      assertThat(classesLoaded(log)).isLessThan(classes + CLASS_SLACK);
      assertThat(census(target, "heap")).isLessThan(heap + HEAP_SLACK);
      assertThat(target.finish().succeeded().value("exact")).isEqualTo("true");
    }
  }

  private static long census(Fork target, String key) {
    return Long.parseLong(Live.inside(target, key));
  }

  /** A retransformation parses a scratch class, which the JVM logs and counts but does not keep. */
  private static long classesLoaded(Path log) throws IOException {
    return Files.readAllLines(log).stream()
        .filter(line -> !line.contains("__VM_RedefineClasses__"))
        .count();
  }

  private static void cycle(Fork target, int times) {
    Jvm.program("com.example.live.Cycles", Long.toString(target.pid()), Integer.toString(times))
        .classPath(List.of(Built.AGENT))
        .flags("-XX:TieredStopAtLevel=1")
        .run()
        .succeeded();
  }
}
