package dev.uncontend.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.uncontend.config.OptionParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputsTest {
  @TempDir Path folder;

  private Outputs outputs(String options) {
    return new Outputs(OptionParser.parse(options), folder.toFile());
  }

  @Test
  void theStartTimeIsInUtcAndHasItsSecondsOnTheMinuteToo() {
    assertThat(FileNames.expand("%t.json", 1_700_000_040_000L)).isEqualTo("20231114-221400.json");
  }

  @Property(seed = "1", tries = 200)
  void anyNameSurvivesDoublingItsPercentSigns(@ForAll String head, @ForAll String tail) {
    String name = head + "%p" + tail;

    assertThat(FileNames.expand(name.replace("%", "%%"), 0)).isEqualTo(name);
  }

  @Test
  void aRelativeNameIsExpandedAndPlacedInTheFolder() {
    assertThat(outputs("out=runs/%p.json").files())
        .containsExactly(folder.resolve("runs/" + ProcessHandle.current().pid() + ".json"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.pdf", "%x.json", "a.json%", "a\0.json"})
  void aBadNameIsRefusedAsABadOption(String name) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> outputs("out=" + name))
        .withMessageStartingWith("bad value for option 'out'");
  }

  @Test
  void theCheckNamesEachUnwritableFileAndLeavesNoFileBehind() throws IOException {
    Files.createDirectory(folder.resolve("taken.json"));

    assertThat(outputs("out=fine.json,out=taken.json").unwritable())
        .singleElement()
        .asString()
        .contains("taken.json", "it is a folder");
    assertThat(folder.toFile().list()).containsExactly("taken.json");
  }
}
