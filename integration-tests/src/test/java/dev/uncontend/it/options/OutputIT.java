package dev.uncontend.it.options;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Fork;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.LibraryCase;
import dev.uncontend.it.support.Profile;
import dev.uncontend.it.support.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The options that say where a report goes, and what it holds. */
class OutputIT {
  private static final String HELLO = "com.example.java8.Hello";
  private static final String COUNTING = "com.example.counting.";

  @TempDir Path directory;

  @Test
  void byDefaultTheReportGoesToStderrAndLeavesTheRestAlone() {
    Run run = Jvm.program(HELLO, "3").in(directory).agent().run().exitedWith(3);

    assertThat(run.stdout().lines()).containsExactly("hello");
    assertThat(run.stderr().lines())
        .hasSize(3)
        .first()
        .asString()
        .startsWith("uncontend: ")
        .contains("samples");
    assertThat(directory).isEmptyDirectory();
  }

  @Test
  void eachOutWritesTheFormatOfItsExtensionAndQuietPrintsNothing() throws IOException {
    Cores.assumeTwo();
    Jvm jvm =
        Jvm.program("com.example.basic.Service")
            .in(directory)
            .agent("quiet", "out=a.txt", "out=a.json", "out=a.html", "out=a.collapsed");
    try (Fork fork = jvm.start()) {
      fork.send("500");
      assertThat(fork.finish().succeeded().stderr()).isEmpty();
    }

    String field = "com.example.basic.Service.HITS";
    assertThat(directory.toFile().list())
        .containsExactlyInAnyOrder("a.txt", "a.json", "a.html", "a.collapsed");
    assertThat(directory.resolve("a.txt")).content().startsWith("uncontend: ").contains(field);
    assertThat(JsonReport.read(directory.resolve("a.json")).contended()).containsExactly(field);
    assertThat(directory.resolve("a.html"))
        .content()
        .startsWithIgnoringCase("<!doctype html")
        .contains(field);
    assertThat(Files.readAllLines(directory.resolve("a.collapsed")))
        .allMatch(line -> line.matches(".+ \\d+"))
        .anyMatch(line -> line.contains(";com.example.basic.Service.hit"));
  }

  @Test
  void aFileNameCanHoldThePidTheStartTimeAndTheHost() {
    try (Fork fork = Jvm.program(HELLO).in(directory).agent("out=%p+%t+%h.json").start()) {
      fork.finish().succeeded();

      assertThat(directory.toFile().list())
          .singleElement()
          .asString()
          .matches(fork.pid() + "\\+\\d{4}[^%+]+\\+[^%+]+\\.json");
    }
  }

  @Test
  void topLimitsTheRowsOfTheTextAndNotTheOtherFiles() throws IOException {
    Profile profile =
        LibraryCase.YAMMER_METER.race(1000).in(directory).profile("top=2", "out=a.txt");

    assertThat(Files.readAllLines(directory.resolve("a.txt")))
        .filteredOn(line -> line.matches("\\d+ +com\\.yammer\\..*"))
        .hasSize(2);
    assertThat(profile.report().contended()).hasSize(3);
  }

  @Test
  void includeAndExcludeChooseTheHotspots() {
    JsonReport report =
        Jvm.program(COUNTING + "EveryWrite")
            .profile("sample=1", "include=*.NumberWrites.*:*.word", "exclude=*.flag:*Updater*")
            .report();

    assertThat(report.names())
        .containsExactlyInAnyOrder(
            COUNTING + "NumberWrites.number",
            COUNTING + "NumberWrites.integer",
            COUNTING + "ReferenceWrites.word");
  }

  @Test
  void aTildeMeansTheHomeFolder() {
    Path home = Built.scratch();
    Path work = Built.scratch();
    Jvm.program("com.example.java8.Hello", "0")
        .in(work)
        .environment("HOME", home.toString())
        .agent("quiet", "out='~/a b.json'")
        .run()
        .succeeded();

    assertThat(home.resolve("a b.json")).isRegularFile();
    assertThat(work).isEmptyDirectory();
  }
}
