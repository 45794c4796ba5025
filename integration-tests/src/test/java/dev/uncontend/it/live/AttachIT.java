package dev.uncontend.it.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Fork;
import dev.uncontend.it.support.JsonReport;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@Tag("ci")
class AttachIT {
  private final Path folder = Built.scratch();

  @Test
  void theReportOfRunningLoopsArrivesInTheUsersTerminalAndFolder() {
    try (Fork target = Live.ready(Live.calm())) {
      Run attach =
          Live.command(
                  "attach", target.pid(), "--duration=1500ms", "--warm-up=300ms", "-o", "r.json")
              .in(folder)
              .run()
              .succeeded();

      JsonReport report = JsonReport.read(folder.resolve("r.json"));
      assertThat(report.names()).contains(Live.IN_LOOP, Live.IN_CALL);
      assertThat(attach.stdout()).startsWith("uncontend: ");
      assertThat(attach.stderr()).contains("warming up", "1 s left", "the hooks are removed");
      assertThat(target.finish().succeeded().stdout()).isEqualTo("ready\nexact=true\n");
    }
  }

  @Test
  void theReportEndsWithTheFlagForTheNextStart() {
    Cores.assumeTwo();
    try (Fork target = Live.ready(Live.busy())) {
      Live.run("start", target).succeeded();
      Live.dumpUntil(target, dump -> dump.withVerdict("stripe").contains(Live.IN_LOOP));

      String report = Live.run("stop", target).succeeded().stdout().strip();

      assertThat(report.substring(report.lastIndexOf('\n')))
          .contains("-javaagent:", "stripe", Live.IN_LOOP);
      assertThat(report).doesNotContain("attach " + target.pid());
      assertThat(target.finish().succeeded().value("exact")).isEqualTo("true");
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void anInterruptRemovesTheAdviceAndThePrivateFiles() throws IOException {
    try (Fork target = Live.ready(Live.logging())) {
      List<Path> before = exchangeFolders();
      try (Fork attach = longAttach(target)) {
        assertThat(Live.retransformations(target)).isOne();
        Path exchange =
            exchangeFolders().stream().filter(each -> !before.contains(each)).findAny().get();
        try (Stream<Path> files = Files.walk(exchange)) {
          assertThat(files.map(AttachIT::permissions))
              .hasSize(4)
              .allMatch(p -> p.endsWith("------"));
        }

        // A shell's background jobs ignore SIGINT, and the JVM ends the same way on SIGTERM.
        assertThat(attach.terminate().stdout()).startsWith("uncontend: ");
        assertThat(exchange).doesNotExist();
      }
      assertThat(Live.retransformations(target)).isEqualTo(2);
    }
  }

  @Test
  void theAdviceGoesEvenIfTheCommandIsKilled() {
    try (Fork target = Live.ready(Live.logging())) {
      try (Fork attach =
          Live.command("attach", target.pid(), "--duration=1s", "--warm-up=0s").start()) {
        attach.await("the attach", () -> attach.stderr().contains("attached"));
      }
      target.await("the original code", () -> Live.retransformations(target) == 2);
      assertThat(target.finish().succeeded().value("exact")).isEqualTo("true");
    }
  }

  @Test
  void aJvmThatExitsEarlyStillSendsItsReport() {
    try (Fork target = Live.ready(Live.calm());
        Fork attach = longAttach(target)) {
      target.finish().succeeded();

      Run run = attach.finish().succeeded();
      assertThat(run.stderr()).contains("has exited");
      assertThat(run.stdout()).startsWith("uncontend: ");
    }
  }

  @Test
  void listShowsTheJvmsThatAcceptAnAttach() {
    try (Fork open = Live.ready(Live.calm());
        Fork closed = Live.ready(Live.calm().flags("-XX:+DisableAttachMechanism"))) {
      assertThat(Jvm.commandLine("list").run().succeeded().stdout().lines())
          .contains(open.pid() + "\tcom.example.live.Running calm")
          .noneMatch(line -> line.startsWith(closed.pid() + "\t"));
    }
  }

  private static Fork longAttach(Fork target) {
    Fork attach = Live.command("attach", target.pid(), "--duration=5m", "--warm-up=0s").start();
    attach.await("the attach", () -> attach.stderr().contains("profiling for 5m"));
    return attach;
  }

  private static List<Path> exchangeFolders() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("/tmp"))) {
      return files.filter(file -> file.toString().matches("/tmp/uncontend-\\d+")).toList();
    }
  }

  private static String permissions(Path file) {
    try {
      return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }
}
