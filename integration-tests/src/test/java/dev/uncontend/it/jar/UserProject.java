package dev.uncontend.it.jar;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Manual;
import dev.uncontend.it.support.Run;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/**
 * A Maven project with an empty local repository. Its one remote repository is this build's cache
 * without this project's artifacts, so it needs no network, and an earlier install hides no fault.
 */
final class UserProject {
  private static final String VERSION = System.getProperty("uncontend.version");
  private static final Path MAVEN = Path.of(System.getProperty("uncontend.maven"));

  final Path folder = Built.scratch();
  private final Path remote = folder.resolve("remote");

  UserProject() throws IOException {
    write("settings.xml", resource("settings.xml").formatted(remote.toUri()));
  }

  private void linkTheCache() throws IOException {
    Path cache = Path.of(System.getProperty("uncontend.repository"));
    linkAllBut("dev", cache, remote);
    if (Files.isDirectory(cache.resolve("dev"))) {
      linkAllBut("uncontend", cache.resolve("dev"), remote.resolve("dev"));
    }
  }

  /** The folder outlives the test, and whatever cleans it up must not be led into the cache. */
  private void unlinkTheCache() throws IOException {
    try (Stream<Path> links = Files.walk(remote)) {
      for (Path link : links.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(link);
      }
    }
  }

  private static void linkAllBut(String name, Path from, Path to) throws IOException {
    Files.createDirectory(to);
    try (Stream<Path> entries = Files.list(from)) {
      for (Path entry : entries.filter(each -> !each.endsWith(name)).toList()) {
        Files.createSymbolicLink(to.resolve(entry.getFileName()), entry);
      }
    }
  }

  /** Writes a test that uses an adder, and a POM with the manual's dependency on the adders. */
  void create(String furtherDependency, String plugins) throws IOException {
    String adders = Manual.blocks("adders.md", "xml").get(0);
    write("pom.xml", resource("pom.xml").formatted(adders, furtherDependency, plugins));
    write("src/test/java/StatsTest.java", resource("StatsTest.java.txt"));
  }

  /** Puts one of this project's jars into the local repository, without its parent. */
  void install(String artifact, Path jar) throws IOException {
    Files.createDirectories(installed(artifact, "jar").getParent());
    Files.copy(jar, installed(artifact, "jar"));
    Files.copy(jar.resolveSibling("flattened-pom.xml"), installed(artifact, "pom"));
  }

  /** A file of one of this project's artifacts in the local repository. */
  Path installed(String artifact, String extension) {
    return folder.resolve(
        "repository/dev/uncontend/%1$s/%2$s/%1$s-%2$s.%3$s"
            .formatted(artifact, VERSION, extension));
  }

  Run maven(String... arguments) throws IOException {
    linkTheCache();
    try (Stream<Path> boot = Files.list(MAVEN.resolve("boot"))) {
      return Jvm.java("org.codehaus.plexus.classworlds.launcher.Launcher", "-B")
          .arguments(arguments)
          .arguments("-s", "settings.xml", "-gs", "settings.xml", "-Dmaven.repo.local=repository")
          .classPath(boot.toList())
          .flags("-XX:TieredStopAtLevel=1", "-Dmaven.home=" + MAVEN)
          .flags("-Dclassworlds.conf=" + MAVEN.resolve("bin/m2.conf"))
          .flags("-Dmaven.multiModuleProjectDirectory=" + folder)
          .in(folder)
          .run()
          .succeeded();
    } finally {
      unlinkTheCache();
    }
  }

  void write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  static String resource(String name) throws IOException {
    try (InputStream in = UserProject.class.getResourceAsStream("/recipe/" + name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
