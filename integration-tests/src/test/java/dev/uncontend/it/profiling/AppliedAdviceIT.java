package dev.uncontend.it.profiling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Profile;
import dev.uncontend.it.support.Run;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The lines of before and after, applied to the sample app's source as its reader would apply them.
 */
@Tag("ci")
class AppliedAdviceIT {
  private static final Path SOURCE =
      Built.ROOT.resolve("sample-app/src/main/java/com/example/shop");
  private static final String SCALE = "0.02";
  private static final String PLACEHOLDER = "\\b([xin])\\b";
  private static final String ARGUMENT = "(?:[^()]|\\((?:[^()]|\\([^()]*\\))*\\))+";

  /** Marks the names in text that has been changed already. */
  private static final String DONE = "#";

  private static final String IMPORTS =
      "import dev.uncontend.adders.ExactCounter; import java.util.concurrent.atomic.LongAdder; import java.util.stream.Stream;";

  @ParameterizedTest
  @CsvSource({
    "clicks, Clicks, LongAdder",
    "gauge, InFlight, ExactCounter",
    "visits, Visits, ExactCounter",
    "histogram, Histogram, LongAdder",
    "bank, Bank, ExactCounter"
  })
  void theChangedSourceCompilesAndGivesTheSameResult(
      String scenario, String className, String adder) throws IOException {
    Cores.assumeTwo();
    Run profiled =
        Jvm.sampleApp("--side-by-side", "200", "--scale", SCALE, scenario)
            .agent()
            .run()
            .succeeded();
    List<String> before = linesAfter("     - ", profiled.stderr());
    List<String> after = linesAfter("     + ", profiled.stderr());
    assertThat(after).as("%s", profiled).hasSameSizeAs(before).first().asString().contains(adder);

    Path folder = Built.scratch();
    String source = apply(Files.readString(SOURCE.resolve(className + ".java")), before, after);
    Path changed = Files.writeString(folder.resolve(className + ".java"), source);
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                null,
                "-cp",
                Built.SAMPLE_APP + File.pathSeparator + Built.ADDERS,
                "-d",
                folder.toString(),
                changed.toString());
    assertThat(status).as(source).isZero();

    Profile fixed =
        Jvm.java("com.example.shop.Shop", "--scale", SCALE, scenario)
            .classPath(List.of(folder, Built.SAMPLE_APP, Built.ADDERS))
            .profile();
    assertThat(resultOf(fixed.run())).isEqualTo(resultOf(profiled));
    assertThat(fixed.report().names(hotspot -> !hotspot.text("type").equals(adder)))
        .noneMatch(name -> name.startsWith("com.example.shop." + className + "."));
  }

  /** The scenario's totals, without its time. */
  private static String resultOf(Run run) {
    return run.stdout().lines().findFirst().orElseThrow();
  }

  private static List<String> linesAfter(String mark, String text) {
    return text.lines()
        .filter(line -> line.startsWith(mark))
        .map(line -> line.substring(mark.length()))
        .toList();
  }

  /** In a line of advice, {@code x}, {@code i} and {@code n} stand for any argument. */
  private static String apply(String original, List<String> before, List<String> after) {
    String source =
        original
            .replaceFirst("\nimport ", "\n" + IMPORTS + "\nimport ")
            .replaceAll("([\\w.]+)::get\\b", "at -> $1.get(at)");
    for (int line = 0; line < before.size(); line++) {
      String call =
          Pattern.quote(before.get(line))
              .replaceAll(
                  PLACEHOLDER, "\\\\E(?<$1>" + Matcher.quoteReplacement(ARGUMENT) + ")\\\\Q");
      Matcher place =
          Pattern.compile("(?<![\\w\"" + DONE + "])" + call + "(?![\\w\"])").matcher(source);
      assertThat(place.find()).as("%s in %s", before.get(line), source).isTrue();
      String change =
          after.get(line).replaceAll("\\b(?=[a-z]{2})", DONE).replaceAll(PLACEHOLDER, "\\${$1}");
      source = place.replaceAll(change);
    }
    return source
        .replace(DONE, "")
        // A cast goes before the whole expression, of which the advice names only the end.
        .replaceAll("(\\w+\\.)\\(int\\) ", "(int) $1")
        .replaceAll("(?s)private final AtomicIntegerFieldUpdater.*?;", "");
  }
}
