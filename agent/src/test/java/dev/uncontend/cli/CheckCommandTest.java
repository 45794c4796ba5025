package dev.uncontend.cli;

import static dev.uncontend.cli.Invocation.save;
import static dev.uncontend.report.Examples.TWO_CORES;
import static dev.uncontend.report.Examples.calm;
import static dev.uncontend.report.Examples.hot;
import static dev.uncontend.report.Examples.report;
import static dev.uncontend.report.Examples.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.model.Environment;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import dev.uncontend.report.Examples;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckCommandTest {
  @TempDir Path folder;

  @Test
  void aContendedFieldFailsUnlessItIsAllowed() throws IOException {
    Report report = report(hot("a.B.hits", 1), hot("c.D.ids", 1));

    assertThat(failure(report, "--allow", "a.*"))
        .contains("appeared  c.D.ids", "at shop.Stats.hit(Stats.java:42)")
        .doesNotContain("a.B.hits");
    assertPasses(report, "--allow", "a.*", "--allow", "x:c.D.ids");
  }

  @Test
  void aBaselineToleratesNoiseButNotGrowth() throws IOException {
    Path baseline = save(folder.resolve("baseline.json"), report(hot("a.B.hits", 0.5)));

    assertPasses(report(hot("a.B.hits", 0.7)), "--baseline", baseline);
    assertPasses(report(), "--baseline", baseline);
    assertPasses(report(hot("a.B.hits", 1)), "--baseline", baseline, "--tolerance", 150);
    assertThat(failure(report(hot("a.B.hits", 1)), "--baseline", baseline)).contains("grew");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.B.run", "a.B.run:12", "a.B.run:*"})
  void aPatternForAnUnresolvedNameIgnoresItsLineAndAllowsNothingElse(String pattern)
      throws IOException {
    assertThat(failure(report(hot("a.B.run:57", 1), hot("c.D.ids", 1)), "--allow", pattern))
        .contains("c.D.ids")
        .doesNotContain("a.B.run");
  }

  @Test
  void eachRequiredPatternMustMatch() throws IOException {
    Hotspot striped = calm("a.B.hits", 0);
    striped.striping = Examples.STRIPED;
    Report report = report(striped, calm("c.D.ids", 0));

    assertPasses(report, "--require", "a.*:c.*", "--require-striped", "a.B.hits");
    assertThat(failure(report, "--require", "a.*:e.*")).contains("never written: e.*");
    assertThat(failure(report, "--require-striped", "c.*")).contains("never striped: c.*");
  }

  @Test
  void aRunThatCouldShowNoContentionIsInconclusive() throws IOException {
    Report serial = run(TWO_CORES);
    serial.parallelSeconds = 0;
    Report pinned = run(new Environment("17", "amd64", 1, 1, 0, 0, 0));

    assertThat(failure(serial)).contains("inconclusive");
    assertThat(failure(pinned)).contains("inconclusive", "cannot contend on one core");
    assertPasses(serial, save(folder.resolve("other-fork.json"), report()));
  }

  @Test
  void aFieldThatHadToBeStripedIsNeitherNewContentionNorACauseForDoubt() throws IOException {
    Hotspot striped = hot("a.B.hits", 0.1);
    striped.striping = Examples.STRIPED;
    striped.shared = true;
    Report serial = run(TWO_CORES, striped);
    serial.parallelSeconds = 0;
    serial.sharingJudged = true;

    assertPasses(serial, "--require-striped", "a.B.hits");
    assertPasses(serial, "--require-striped", "a.B.hits", "--shared");
    assertThat(failure(report(striped, hot("c.D.ids", 1)), "--require-striped", "a.B.hits"))
        .contains("c.D.ids")
        .doesNotContain("a.B.hits");
  }

  @Test
  void aReportWithoutAProfileAnswersOnlyWhatWasStriped() throws IOException {
    Report report =
        Examples.unprofiled(
            Examples.collided("a.B.hits", 9, 1), Examples.collided("c.D.ids", 0, 0));
    Path file = save(folder.resolve("unprofiled.json"), report);

    assertPasses(report, "--require-striped", "a.*");
    assertThat(failure(report, "--require-striped", "c.*")).contains("never striped: c.*");
    assertThat(failure(report)).contains("inconclusive: the agent was not profiling");
    assertThat(failure(report, "--require-striped", "a.*", "--shared")).contains("inconclusive");
    assertThat(check(report(), "--baseline", file).exitCode()).isEqualTo(2);
    assertThat(Invocation.of("diff", file, file))
        .matches(diff -> diff.exitCode() == 2 && diff.err().contains("cannot compare"));
  }

  private void assertPasses(Report report, Object... options) throws IOException {
    assertThat(check(report, options))
        .matches(check -> check.exitCode() == 0 && check.out().contains("check passed"));
  }

  private String failure(Report report, Object... options) throws IOException {
    Invocation check = check(report, options);
    assertThat(check.exitCode()).as(check.toString()).isEqualTo(1);
    return check.out();
  }

  private Invocation check(Report report, Object... options) throws IOException {
    Path file = save(folder.resolve("report.json"), report);
    return Invocation.of(Stream.concat(Stream.of("check", file), Stream.of(options)).toArray());
  }
}
