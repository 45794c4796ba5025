package dev.uncontend.cli;

import static dev.uncontend.cli.Invocation.save;
import static dev.uncontend.report.Examples.hot;
import static dev.uncontend.report.Examples.report;
import static dev.uncontend.report.Examples.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.model.Environment;
import dev.uncontend.report.read.ReportReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CliTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "reprot a.json                            | did you mean report?",
        "report                                   | Missing required parameter",
        "report absent.json                       | cannot read absent.json: no such file",
        "report a.json -o a.xml                   | format of 'a.xml'",
        "report a.json --top 0                    | --top must be 1 or more",
        "diff a.json b.json -o d.collapsed        | this command has no stacks",
        "check a.json --allow a::b                | --allow: 'a::b' holds an empty pattern",
        "check a.json --require a,b               | separate patterns with ':'",
        "check a.json --tolerance -1              | --tolerance must be 0 or more",
        "compare --runs 1 -- java A               | --runs must be 2 or more",
        "compare --runs many -- java A            | 'many' is not an int",
        "compare --ready up -- java A             | --ready and --load go together",
        "compare --ready ( --load true -- java A  | --ready '(' is not a regular expression",
        "compare --metric ms=.* -- java A         | needs a group",
        "compare --stripe a,force -- java A       | separate patterns with ':'",
        "compare -- ./run.sh                      | the command must run java"
      })
  void badUsageGetsOneLineAndExitCodeTwo(String command, String cause) {
    Invocation invocation = Invocation.of((Object[]) command.split(" "));

    assertThat(invocation.exitCode()).isEqualTo(2);
    assertThat(invocation.out()).isEmpty();
    assertThat(invocation.err()).startsWith("uncontend: ").contains(cause).hasLineCount(1);
  }

  @Test
  void aFolderIsReadToAnyDepthWithoutHiddenFilesOrTheOutput() throws Exception {
    save(folder.resolve("a.json"), report());
    save(folder.resolve("host/B.JSON"), report());
    Files.writeString(folder.resolve("._a.json"), "a resource fork");
    Files.writeString(folder.resolve("a.txt"), "text");
    Path merged = folder.resolve("merged.json");

    Invocation.of("report", folder, "-o", merged);
    Invocation again = Invocation.of("report", folder, "-o", merged);

    assertThat(again.err()).contains("merged.json is the output");
    assertThat(ReportReader.read(merged).seconds).isEqualTo(4);
  }

  @Test
  void aFolderWithNoReportIsRefused() {
    assertThat(Invocation.of("check", folder))
        .matches(check -> check.exitCode() == 2 && check.err().contains("holds no .json file"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"report", "diff", "check"})
  void unlikeMachinesDrawAWarningAndNothingWorse(String command) throws IOException {
    Path small = save(folder.resolve("a.json"), report());
    Path large =
        save(folder.resolve("b.json"), run(new Environment("17", "amd64", 64, 9, 0, 0, 0)));

    Invocation invocation = Invocation.of(command, small, large);

    assertThat(invocation.exitCode()).isZero();
    assertThat(invocation.err()).contains("unlike machines (cores 2, 64)");
  }

  @Test
  void diffPrintsTheRatesOfBothSides() throws IOException {
    Path before = save(folder.resolve("a.json"), report(hot("a.B.old", 1)));
    Path after = save(folder.resolve("b.json"), report(hot("a.B.fresh", 0.25)));

    assertThat(Invocation.of("diff", before, after).out())
        .startsWith(
            """
            uncontend: better; cores lost: 1.0 before, 0.25 after; noise up to a factor of 1.20; contended fields: 1 went, 1 appeared

            change    field      cores lost before  cores lost after  factor  noise up to  ops/s before  ops/s after
            appeared  a.B.fresh                  0              0.25       -         1.20             0          95M
            went      a.B.old                  1.0                 0       -         1.20           95M            0
            """);
  }
}
