package dev.uncontend.report.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.uncontend.model.Report;
import dev.uncontend.report.Examples;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ReportReaderTest {
  private static final Report REPORT = Examples.report(Examples.hot("shop.Zähler.hits", 1.2));
  private static final String JSON = Examples.json(REPORT);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-16BE,false"})
  void encodingAndLineEndsMakeNoDifference(Charset charset, boolean mark) throws Exception {
    String text = (mark ? "\ufeff" : "") + JSON.replace("\n", "\r\n");
    Path file = Files.writeString(folder.resolve("a.json"), text, charset);

    assertThat(ReportReader.read(file)).usingRecursiveComparison().isEqualTo(REPORT);
  }

  @Test
  void layoutKeyOrderUnknownKeysAndExponentsMakeNoDifference() throws Exception {
    String text =
        JSON.replace("\"format\": 1,", "\"later\": {\"a\": [null, 1]},")
            .replace("2400000000", "2.4e9")
            .replaceAll("\\s", "")
            .replaceFirst("}$", ",\"format\":1.0}");

    assertThat(ReportReader.parse(text)).usingRecursiveComparison().isEqualTo(REPORT);
  }

  @ParameterizedTest
  @CsvSource({"2,1.9,3", "2,1.02,0", "1,1.3,0"})
  void withoutParallelSecondsTheCoresUsedDecide(int cores, double used, double parallel)
      throws Exception {
    String text =
        """
        {"format": 1, "seconds": 3, "lostShare": 0, "hotspots": [],
         "environment": {"java": "17", "arch": "amd64", "cores": %s, "coresUsed": %s}}
        """
            .formatted(cores, used);

    assertThat(ReportReader.parse(text).parallelSeconds).isEqualTo(parallel);
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        arguments("it is empty", " \r\n"),
        arguments("not a JSON report", "uncontend: no contended atomics"),
        arguments("not a JSON report", "[1]"),
        arguments("it has no 'format'", "{\"name\": \"package\"}"),
        arguments("it has no 'hotspots'", "{\"format\": 1, \"runs\": 10}"),
        arguments("format 2, and this release reads format 1; use a newer", "{\"format\": 2}"),
        arguments("not valid JSON at line 2", "{\n\"format\" 1}"),
        arguments("more text follows", JSON + JSON),
        arguments("'format' is repeated", "{\"format\": 1, \"format\": 1}"),
        arguments("limit of 64 levels", "{\"a\":" + "[".repeat(100_000)),
        arguments("5 million values", "{\"a\":[" + "0,".repeat(5_000_000) + "0]}"),
        arguments("too long", "{\"format\": " + "1".repeat(5000) + "}"),
        arguments("out of range", "{\"format\": 1e99999999999}"),
        arguments("'seconds' is too large", JSON.replaceFirst("2\\.0", "1e999999999")),
        arguments("'lostShare' must be from 0 to 1", JSON.replace("0.58", "58")),
        arguments("'hotspots[0].name' is missing", JSON.replace("\"name\"", "\"title\"")),
        arguments("'hotspots[0].handoffs' must not be", JSON.replace("68400000", "-1")),
        arguments("'hotspots[0].handoffs' must be a whole", JSON.replace("68400000", "1e999999")),
        arguments("'hotspots[0].sites[0].line' must be a number", JSON.replace("42", "\"42\"")),
        arguments("'odd', which is not a verdict", JSON.replace("\"stripe\"", "\"odd\"")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("refusals")
  void aRefusalNamesItsCause(String cause, String text) {
    assertThatThrownBy(() -> ReportReader.parse(text))
        .isInstanceOf(UnreadableReportException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aKeyThatIsNamedLikeAConstantOrADerivedFieldIsIgnored() {
    String text =
        JSON.replace("\"format\": 1,", "\"format\": 1, \"FORMAT\": 7, \"PARKING\": 1,")
            .replace("\"resolved\"", "\"counts\": 1, \"resolved\"");

    assertThat(ReportReader.parse(text)).usingRecursiveComparison().isEqualTo(REPORT);
  }

  @Test
  void anotherEncodingIsRefusedAndNotGuessed() throws Exception {
    Path file = Files.writeString(folder.resolve("a.json"), JSON, ISO_8859_1);

    assertThatThrownBy(() -> ReportReader.read(file)).hasMessageContaining("UTF-8 or UTF-16");
  }

  @Test
  void aFilePastTheSizeLimitIsRefused() throws Exception {
    Path file = folder.resolve("huge.json");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength((64 << 20) + 1);
    }

    assertThatThrownBy(() -> ReportReader.read(file)).hasMessageContaining("limit of 64 MiB");
  }
}
