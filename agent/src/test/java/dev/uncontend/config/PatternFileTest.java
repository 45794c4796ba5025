package dev.uncontend.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PatternFileTest {
  @TempDir Path folder;

  private Patterns read(byte[] bytes) throws IOException {
    return PatternFile.read(Files.write(folder.resolve("list"), bytes)).patterns;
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
    assertThat(PatternFile.read(folder.resolve("none")))
        .matches(file -> !file.exists && file.patterns.isEmpty());
    assertThat(read(new byte[0]).isEmpty()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "UTF-16LE"})
  void anotherEncodingIsRefused(String encoding) {
    assertThatThrownBy(() -> read("a.Ä.c".getBytes(encoding))).hasMessage("it is not UTF-8 text");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "A, B|has a comma",
        "A;B|has a semicolon",
        "stripe=A|like an agent option",
        "A // why|has a space",
        "'A|quote that is not closed",
        "A::B|empty pattern",
        "a.Ä.c|is not UTF-8"
      })
  void aBadLineIsNamedAndTheOthersCount(String line, String mistake) throws IOException {
    byte[] bytes =
        ("a.B.c # geprüft\r\n" + line + "\r\na.B.d").getBytes(StandardCharsets.ISO_8859_1);

    PatternFile file = PatternFile.read(Files.write(folder.resolve("list"), bytes));

    assertThat(file.patterns).isEqualTo(Patterns.parse("a.B.c:a.B.d"));
    assertThat(file.mistakes).singleElement().asString().startsWith("line 2: ").contains(mistake);
  }

  @Test
  void aFolderIsRefused() {
    assertThatThrownBy(() -> PatternFile.read(folder)).hasMessage("it is not a regular file");
  }
}
