package dev.uncontend.it.striping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.LibraryCase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OfferIT {
  private static final LibraryCase NESTED_CLASS = LibraryCase.NETTY_LONGCOUNTER;

  @TempDir Path directory;

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void theOptionAtTheEndOfAProfileCanBePastedIntoAShell() throws IOException {
    driver().profile("out=profile.txt");
    List<String> lines = Files.readAllLines(directory.resolve("profile.txt"));
    String lastLine = lines.get(lines.size() - 1);
    String option = lastLine.substring(lastLine.lastIndexOf(' ') + 1);
    Files.createSymbolicLink(directory.resolve("uncontend.jar"), Built.AGENT);

    String script =
        "exec \"$0\" " + option + ",out=striped.json,out=repairs.prom,every=100ms \"$@\"";
    driver()
        .flags("-Drepairs=repairs.prom", "-Dawaited=" + NESTED_CLASS.stripable().get(0))
        .through("sh", "-c", script)
        .run()
        .succeeded();

    assertThat(JsonReport.read(directory.resolve("striped.json")).striped())
        .isEqualTo(NESTED_CLASS.stripable());
  }

  private Jvm driver() {
    return NESTED_CLASS.race(500).in(directory);
  }
}
