package dev.uncontend.profile.machine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StarvationTest {
  @TempDir Path root;

  private void write(String file, String text) throws IOException {
    Files.createDirectories(root.resolve(file).getParent());
    Files.writeString(root.resolve(file), text);
  }

  private void setCounters(double used, double queued, double byOthers) throws IOException {
    write("proc/self/stat", "7 (java) S 1 1 1 0 0 0 0 0 0 0 " + Math.round(100 * used) + " 0 0 0");
    write("proc/self/task/8/schedstat", "1 " + Math.round(1e9 * queued) + " 3\n");
    write(
        "proc/stat",
        "cpu  9999\ncpu0 " + Math.round(100 * (used + byOthers)) + " 0 0 999 9 0 0 0 0 0\n");
    write("proc/self/status", "Cpus_allowed_list:\t0\n");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "two workers beside a busy process,      2, 1.0, 1.0, 1.0, 1.0, 0.5",
    "many threads on cores of their own,     2, 2.0, 50,  0,   0,   0",
    "a burst of many threads and then none,  2, 1.0, 50,  0,   0,   0",
    "one worker that queues,                 2, 0.5, 0.5, 1.5, 0.5, 0",
    "half of a large machine,                16, 8,  8,   8,   8,   0"
  })
  void onlyTheCoresThatOthersTookAreDenied(
      String run,
      int cores,
      double used,
      double queued,
      double byOthers,
      double denied,
      double share)
      throws IOException {
    setCounters(0, 0, 0);
    Starvation starvation = new Starvation(new Machine(root.toFile()), cores, 0);
    setCounters(used, queued, byOthers);
    starvation.catchUp(1_000_000_000);

    assertThat(starvation.deniedSeconds()).as(run).isEqualTo(denied);
    assertThat(starvation.deniedShareOfTwoCores()).as(run).isEqualTo(share);
  }
}
