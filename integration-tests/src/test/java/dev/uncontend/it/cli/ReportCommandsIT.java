package dev.uncontend.it.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Json;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Run;
import dev.uncontend.it.support.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

class ReportCommandsIT {
  private static final String SAVED = Saved.FORMAT_1.toString();
  private static final String AWKWARD = Saved.AWKWARD_NAMES.toString();

  private final Path folder = Built.scratch();

  @Test
  void theVersionComesFromTheManifest() {
    assertThat(run("--version").succeeded().stdout()).matches("uncontend \\d+\\.\\d+\\S*\\s+");
  }

  @Test
  void aSavedReportRendersInEveryFormat() throws IOException {
    run("report", SAVED, "-o", "a.TXT", "-o", "a.json", "-o", "a.html", "-o", "a.collapsed")
        .succeeded();

    String costliest = JsonReport.read(Saved.FORMAT_1).contended().get(0);
    assertThat(Files.readString(folder.resolve("a.TXT"))).contains("1  " + costliest);
    assertThat(Files.readString(folder.resolve("a.html"))).contains("<b>" + costliest + "</b>");
    assertThat(Files.readString(folder.resolve("a.collapsed"))).contains(";" + costliest + " ");
    assertKeeps(Json.read(Saved.FORMAT_1).node(), Json.read(folder.resolve("a.json")).node());
  }

  /** A later release may add keys, and must keep every value. */
  private static void assertKeeps(JsonNode saved, JsonNode written) {
    if (saved.isObject()) {
      saved
          .properties()
          .forEach(entry -> assertKeeps(entry.getValue(), written.path(entry.getKey())));
    } else if (saved.isArray()) {
      assertThat(written).hasSameSizeAs(saved);
      IntStream.range(0, saved.size()).forEach(i -> assertKeeps(saved.get(i), written.get(i)));
    } else {
      assertThat(written).isEqualTo(saved);
    }
  }

  @Test
  void aReportThatPowerShellSavedReadsTheSame() throws IOException {
    String text = "\ufeff" + Files.readString(Saved.AWKWARD_NAMES).replace("\n", "\r\n");
    Files.writeString(folder.resolve("SAVED.JSON"), text, UTF_16LE);

    assertThat(run("report", "SAVED.JSON").succeeded().stdout())
        .isEqualTo(run("report", AWKWARD).stdout())
        .contains("\\u001b[31m.max");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aNameKeepsItsLettersWhereNoLocaleIsSet() throws IOException {
    String text = Files.readString(Saved.AWKWARD_NAMES).replace("Stats", "Zähler");
    Path file = Files.writeString(folder.resolve("a.json"), text);

    Run run = Jvm.commandLine("report", file.toString()).environment("LC_ALL", "C").run();

    assertThat(run.succeeded().stdout()).contains("shop.Zähler.hits");
  }

  @Test
  void aFolderOfAThousandReportsAddsUp() throws IOException {
    Path fleet = Files.createDirectory(folder.resolve("fleet"));
    for (int host = 0; host < 1000; host++) {
      Files.copy(Saved.AWKWARD_NAMES, fleet.resolve(host + ".json"));
    }

    run("report", "fleet", "-o", "all.json").succeeded();

    JsonReport all = JsonReport.read(folder.resolve("all.json"));
    assertThat(all.json().number("seconds")).isEqualTo(3000);
    assertThat(all.hotspot("shop.Stats.hits").count("operations")).isEqualTo(9_000_000_000L);
  }

  @Test
  void aCutOffReportIsRefusedInOneLineAndTheOutputSurvives() throws IOException {
    Files.writeString(
        folder.resolve("cut.json"), Files.readString(Saved.FORMAT_1).substring(0, 900));
    Path output = Files.writeString(folder.resolve("out.html"), "yesterday's");

    Run run = run("report", SAVED, "cut.json", "-o", "out.html").exitedWith(2);

    assertThat(run.stderr()).hasLineCount(1).contains("cannot read cut.json: it is cut off");
    assertThat(output).hasContent("yesterday's");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aWriteThatFailsHalfWayKeepsTheOldFileAndLeavesNoOther() throws IOException {
    Path output = Files.writeString(folder.resolve("out.html"), "yesterday's");

    Run run =
        Jvm.commandLine("report", SAVED, "-o", "out.html")
            .through("sh", "-c", "ulimit -f 4; exec \"$@\"", "sh")
            .flags("-XX:-UsePerfData")
            .in(folder)
            .run();

    assertThat(run.exitedWith(1).stderr()).hasLineCount(1).contains("cannot write out.html: ");
    assertThat(output).hasContent("yesterday's");
    assertThat(folder.toFile().list()).containsExactly("out.html");
  }

  @Test
  void diffWritesWhatWentAsJson() {
    Run run = run("diff", AWKWARD, SAVED, "-o", "diff.json").succeeded();

    assertThat(run.stderr()).contains("unlike machines");
    assertThat(Json.read(folder.resolve("diff.json")).objects("changes"))
        .filteredOn(change -> change.text("name").equals("shop.Stats.hits"))
        .singleElement()
        .matches(change -> change.text("change").equals("went"))
        .matches(change -> change.object("before").number("operationsPerSecond") == 3e6);
  }

  @Test
  void checkFailsOnContentionUnlessTheBaselineHoldsIt() {
    assertThat(run("check", AWKWARD).exitedWith(1).stdout()).contains("appeared  shop.Stats.hits");
    run("check", AWKWARD, "--baseline", AWKWARD).succeeded();
  }

  @Test
  void checkCallsARealRunOnOneThreadInconclusive() {
    Path report = Jvm.program("com.example.compare.Diary", "diary").profile().report().file();

    assertThat(run("check", report.toString()).exitedWith(1).stdout()).contains("inconclusive");
  }

  private Run run(String... arguments) {
    return Jvm.commandLine(arguments).in(folder).run();
  }

  @Test
  @Tag("ci")
  void aLongMergeShowsItsProgressOnATerminalAndNowhereElse() throws IOException {
    Path folder = Built.scratch();
    for (int i = 0; i < 30; i++) {
      Files.copy(Saved.FORMAT_1, folder.resolve(i + ".json"));
    }
    Jvm merge = Jvm.commandLine("report", ".", "-o", "all.txt").in(folder);

    assertThat(merge.run().succeeded().stderr()).isEmpty();
    assertThat(
            Tools.run(folder, "script", "-qec", String.join(" ", merge.command()), "/dev/null")
                .succeeded()
                .stdout())
        .contains("merging report 21 of 30");
  }
}
