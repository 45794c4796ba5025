package dev.uncontend.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PatternFileTest {
  @TempDir Path folder;

  private Patterns read(byte[] bytes) throws IOException {
    return PatternFile.read(Files.write(folder.resolve("list"), bytes));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a.B.c\nÄ.run:12\n",
        "\ufeffa.B.c\r\nÄ.run:12",
        "# ours\r a.B.c\t# why\r\r'Ä.run:12'\r",
        "a.B.c:Ä.run:12"
      })
  void everyWayOfSavingItGivesTheSamePatterns(String text) throws IOException {
    assertThat(read(text.getBytes(UTF_8))).isEqualTo(Patterns.parse("a.B.c:Ä.run:12"));
  }

  @Test
  void aMissingOrEmptyFileHasNone() throws IOException {
    assertThat(PatternFile.read(folder.resolve("none")).isEmpty()).isTrue();
    assertThat(read(new byte[0]).isEmpty()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "UTF-16LE", "ISO-8859-1"})
  void anotherEncodingIsRefused(String encoding) {
    assertThatThrownBy(() -> read("a.Ä.c".getBytes(encoding))).hasMessage("it is not UTF-8 text");
  }

  @Test
  void aFaultIsNamed() {
    assertThatThrownBy(() -> read("a.B.c\n'a.B.d".getBytes(UTF_8)))
        .hasMessageStartingWith("line 2: ");
    assertThatThrownBy(() -> PatternFile.read(folder)).hasMessage("it is not a regular file");
  }
}
