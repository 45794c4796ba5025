package dev.uncontend.it.jar;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Manual;
import dev.uncontend.it.support.Run;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Builds a separate project from the XML in the manual, against the jars as Maven installs them.
 */
class SurefireRecipeIT {
  private static final String VERSION = System.getProperty("uncontend.version");
  private static final Path MAVEN = Path.of(System.getProperty("uncontend.maven"));

  private final Path project = Built.scratch();

  @Test
  void aProjectUsesTheAddersAndProfilesItsTests() throws IOException {
    install("uncontend-parent", "pom.xml", null);
    install("uncontend", "agent/pom.xml", Built.AGENT);
    install("uncontend-adders", "core-adders/pom.xml", Built.ADDERS);
    List<String> recipe = Manual.blocks("recipes.md", "xml");
    write(
        "pom.xml",
        resource("pom.xml")
            .formatted(Manual.blocks("adders.md", "xml").get(0), recipe.get(0), recipe.get(1)));
    write("src/test/java/StatsTest.java", resource("StatsTest.java.txt"));
    Path cache = Path.of(System.getProperty("uncontend.repository"));
    write("settings.xml", resource("settings.xml").formatted(cache.toUri()));

    assertThat(maven("test").stdout()).contains("Tests run: 1, Failures: 0");

    Run report = Jvm.commandLine("report", "target/uncontend", "-o", "all.json").in(project).run();
    report.succeeded();
    assertThat(project.resolve("all.json")).content().contains("\"StatsTest.hits\"");
  }

  /** Its one repository is this build's own cache, so it needs no network. */
  private Run maven(String phase) throws IOException {
    try (Stream<Path> boot = Files.list(MAVEN.resolve("boot"))) {
      return Jvm.java("org.codehaus.plexus.classworlds.launcher.Launcher", "-B", phase)
          .arguments("-s", "settings.xml", "-gs", "settings.xml", "-Dmaven.repo.local=repository")
          .classPath(boot.toList())
          .flags("-XX:TieredStopAtLevel=1", "-Dmaven.home=" + MAVEN)
          .flags("-Dclassworlds.conf=" + MAVEN.resolve("bin/m2.conf"))
          .flags("-Dmaven.multiModuleProjectDirectory=" + project)
          .in(project)
          .run()
          .succeeded();
    }
  }

  private void install(String artifact, String pom, Path jar) throws IOException {
    String name = "repository/dev/uncontend/%1$s/%2$s/%1$s-%2$s".formatted(artifact, VERSION);
    write(name + ".pom", Files.readString(Built.ROOT.resolve(pom)));
    if (jar != null) {
      Files.copy(jar, project.resolve(name + ".jar"));
    }
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(project.resolve(name).getParent());
    Files.writeString(project.resolve(name), text);
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = SurefireRecipeIT.class.getResourceAsStream("/recipe/" + name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
