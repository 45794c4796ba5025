package dev.uncontend.adders;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * A monitor's next owner can be a virtual thread with no carrier, which would stall every reader.
 */
class NoMonitorTest {
  @Test
  void noAdderTakesAMonitorOrParks() throws IOException {
    List<String> arguments = new ArrayList<>(List.of("-p", "-c"));
    try (Stream<Path> files = Files.walk(Path.of("target/classes/dev"))) {
      files.map(Path::toString).filter(name -> name.endsWith(".class")).forEach(arguments::add);
    }
    StringWriter listing = new StringWriter();
    PrintWriter out = new PrintWriter(listing);
    java.util.spi.ToolProvider.findFirst("javap")
        .orElseThrow()
        .run(out, out, arguments.toArray(String[]::new));

    assertThat(listing.toString())
        .contains("SpinLock.acquire")
        .doesNotContain("monitorenter", " synchronized ", "concurrent/locks/");
  }
}
