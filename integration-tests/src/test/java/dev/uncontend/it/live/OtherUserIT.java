package dev.uncontend.it.live;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.uncontend.it.support.Built;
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
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Root aims the live commands at JVMs that the test has started as other users. */
@EnabledOnOs(OS.LINUX)
@Tag("ci")
class OtherUserIT {
  private static final int NOBODY = 65534;

  /** Has no name on the host, like the user of most containers. */
  private static final int NAMELESS = 54321;

  /** Every user can read this folder, which need not be true of the build's. */
  @TempDir Path open;

  /** Only root can enter this one. */
  private final Path closed = Built.scratch();

  @BeforeEach
  void layOutTheFiles() throws IOException {
    assumeTrue(System.getProperty("user.name").equals("root"), "only root can change user");
    makeReadable(open);
    try (Stream<Path> files = Files.walk(Built.PROGRAMS)) {
      for (Path file : files.skip(1).toList()) {
        makeReadable(Files.copy(file, open.resolve(Built.PROGRAMS.relativize(file))));
      }
    }
    Files.copy(Built.AGENT, closed.resolve("uncontend.jar"));
  }

  @Test
  void everyCommandWorksWithAJarThatTheUserCannotRead() throws IOException {
    try (Fork target = Live.ready(as(NOBODY, program()))) {
      long pid = target.pid();
      List<Path> before = exchangeFolders();

      assertThat(Jvm.commandLine("list").run().succeeded().stdout()).contains(pid + "\t");
      command("start", pid, "sample=1").run().succeeded();
      assertThat(command("status", pid).run().succeeded().stdout()).startsWith("running: ");
      command("dump", pid, "-o", "dump.prom").run().succeeded();
      command("stop", pid, "-o", "stop.json").run().succeeded();

      assertThat(closed.resolve("dump.prom")).content().contains("uncontend_cpu_seconds_total");
      assertThat(JsonReport.read(closed.resolve("stop.json")).names()).contains(Live.IN_CALL);
      assertThat(exchangeFolders()).isSubsetOf(before);
      assertThat(target.finish().succeeded().stdout()).isEqualTo("ready\nexact=true\n");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--mount --pid --mount-proc", "--mount"})
  void theReportOfAContainerArrivesEvenAfterItsTmpHasGone(String namespaces) {
    Jvm contained =
        program()
            .through(("unshare " + namespaces + " --fork sh -c").split(" "))
            // The working folder, which holds the classes, is in the /tmp that this hides.
            .through(
                "mount -t tmpfs none /tmp && mkdir -p \"$0\" && mount --no-canonicalize --bind . \"$0\" && cd \"$0\" && exec \"$@\"",
                open.toString());
    try (Fork container = Live.ready(as(NAMELESS, contained))) {
      long pid =
          ProcessHandle.of(container.pid()).orElseThrow().children().findAny().orElseThrow().pid();
      try (Fork attach = longAttach(pid)) {
        command("status", pid).run().succeeded();
        container.finish().succeeded();

        assertThat(attach.finish().succeeded().stderr()).contains("has exited");
        assertThat(Files.isSymbolicLink(Path.of("/tmp/.java_pid" + pid))).isFalse();
        assertThat(JsonReport.read(closed.resolve("attach.json")).names()).contains(Live.IN_CALL);
      }
    }
  }

  @Test
  void theFolderIsPrivateAndLinksInItLeadRootNowhere() throws IOException {
    Path victim = Files.writeString(closed.resolve("victim"), "root's own");
    try (Fork target = Live.ready(as(NOBODY, program()))) {
      List<Path> before = exchangeFolders();
      try (Fork attach = longAttach(target.pid())) {
        Path exchange = newFolderOfNobody(before);
        try (Stream<Path> walk = Files.walk(exchange)) {
          List<Path> files = walk.toList();
          assertThat(files).hasSize(5).allMatch(file -> uid(file) == NOBODY);
          for (Path file : files) {
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .endsWith("------");
          }
          for (Path file : files.subList(1, files.size())) {
            Files.delete(file);
            Files.createSymbolicLink(file, victim);
          }
        }
        Files.createSymbolicLink(exchange.resolve("more"), closed);

        assertThat(attach.terminate().stderr()).contains("report.json is not a file of that");
        assertThat(victim).hasContent("root's own").matches(file -> uid(file) == 0);
        assertThat(exchange).doesNotExist();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"folder", "hard link"})
  void aSwappedFolderOrAHardLinkDoesNotLeadRootToItsOwnFiles(String swapped) throws IOException {
    Path roots = Files.createDirectory(open.resolve("roots"));
    for (String name : List.of("request", "answer", "report.json")) {
      Files.writeString(roots.resolve(name), "root's own");
    }
    try (Fork target = Live.ready(as(NOBODY, program()))) {
      List<Path> before = exchangeFolders();
      try (Fork attach = longAttach(target.pid())) {
        Path exchange = newFolderOfNobody(before);
        if (swapped.equals("folder")) {
          Files.move(exchange, open.resolve("moved"));
          Files.createSymbolicLink(exchange, roots);
        } else {
          Files.delete(exchange.resolve("report.json"));
          Files.createLink(exchange.resolve("report.json"), roots.resolve("report.json"));
        }

        assertThat(attach.terminate().stderr())
            .contains(swapped.equals("folder") ? "sent no report" : "is not a file of that");
        for (String name : List.of("request", "answer", "report.json")) {
          assertThat(roots.resolve(name)).hasContent("root's own").matches(file -> uid(file) == 0);
        }
      }
    }
  }

  @Test
  void aUserWhoIsNotRootIsRefusedAndTheJvmIsNotSignalled() throws IOException {
    makeReadable(Files.copy(Built.AGENT, open.resolve("uncontend.jar")));
    try (Fork target = Live.ready(as(NOBODY, program()))) {
      Jvm start = Jvm.java("-jar", "uncontend.jar", "start", Long.toString(target.pid())).in(open);
      Run run = as(NAMELESS, start.flags("-XX:-UsePerfData")).run().exitedWith(1);

      assertThat(run.stderr()).hasLineCount(1).contains("another user", "sudo -u nobody", "root");
      assertThat(target.finish().succeeded().stdout()).isEqualTo("ready\nexact=true\n");
    }
  }

  private Jvm program() {
    return Jvm.java("com.example.live.Running", "calm").classPath(List.of(open)).in(open);
  }

  private static Jvm as(int user, Jvm jvm) {
    return jvm.through("setpriv", "--reuid=" + user, "--regid=" + user, "--clear-groups");
  }

  private Jvm command(String name, long pid, String... more) {
    return Jvm.java("-jar", "uncontend.jar", name, Long.toString(pid))
        .arguments(more)
        .flags("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC")
        .in(closed);
  }

  private Fork longAttach(long pid) {
    Fork attach =
        command("attach", pid, "sample=1", "--duration=5m", "--warm-up=0s", "-o=attach.json")
            .start();
    attach.await("the attach", () -> attach.stderr().contains("profiling for 5m"));
    return attach;
  }

  private static Path newFolderOfNobody(List<Path> before) throws IOException {
    List<Path> added = exchangeFolders().stream().filter(each -> !before.contains(each)).toList();
    assertThat(added).hasSize(1);
    return added.get(0);
  }

  private static List<Path> exchangeFolders() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("/tmp"))) {
      return files
          .filter(file -> file.toString().matches("/tmp/uncontend-\\d+") && uid(file) == NOBODY)
          .toList();
    }
  }

  /** Negative for a file that has gone. */
  private static int uid(Path file) {
    try {
      return (Integer) Files.getAttribute(file, "unix:uid", NOFOLLOW_LINKS);
    } catch (IOException gone) {
      return -1;
    }
  }

  private static void makeReadable(Path file) throws IOException {
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
  }
}
