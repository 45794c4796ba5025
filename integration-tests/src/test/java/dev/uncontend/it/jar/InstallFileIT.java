package dev.uncontend.it.jar;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Manual;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Someone who has only a jar installs it, and Maven takes the POM that it finds inside. */
@Tag("ci")
class InstallFileIT {
  private static final String INSTALL_FILE =
      "org.apache.maven.plugins:maven-install-plugin:3.2.0:install-file";

  @Test
  void theAddersJarIsAllThatAProjectNeeds() throws IOException {
    UserProject project = new UserProject();
    project.maven(INSTALL_FILE, "-Dfile=" + Built.ADDERS);
    project.create(
        "",
        "<plugin><artifactId>maven-surefire-plugin</artifactId><version>3.5.4</version></plugin>");

    assertThat(project.maven("test").stdout()).contains("Tests run: 1, Failures: 0");
    assertStandsAlone(project.installed("uncontend-adders", "pom"), Built.ADDERS);
  }

  @Test
  void theAgentsJarBringsNoDependencyAndServesTheSurefireRecipe() throws IOException {
    UserProject project = new UserProject();
    project.maven(INSTALL_FILE, "-Dfile=" + Built.AGENT);
    project.maven(INSTALL_FILE, "-Dfile=" + Built.ADDERS);
    List<String> recipe = Manual.blocks("recipes.md", "xml");
    project.create(recipe.get(0), recipe.get(1));

    assertThat(project.maven("test").stdout()).contains("Tests run: 1, Failures: 0");
    assertThat(project.folder.resolve("target/uncontend")).isDirectoryContaining("glob:**.json");
    assertStandsAlone(project.installed("uncontend", "pom"), Built.AGENT);
  }

  @Test
  void eachJarHasItsSourcesAndJavadoc() throws IOException {
    assertThat(entries(Built.ADDERS, "sources")).contains("dev/uncontend/adders/ExactCounter.java");
    assertThat(entries(Built.ADDERS, "javadoc"))
        .anyMatch(name -> name.endsWith("/ExactCounter.html"));
    assertThat(entries(Built.AGENT, "sources")).contains("dev/uncontend/boot/Agent.java");
    assertThat(entries(Built.AGENT, "javadoc")).contains("dev/uncontend/boot/Agent.html");
  }

  private static void assertStandsAlone(Path pom, Path jar) {
    assertThat(pom)
        .hasSameTextualContentAs(jar.resolveSibling("flattened-pom.xml"))
        .content()
        .contains("<name>", "<description>")
        .doesNotContain("<parent>", "<dependency>", "${");
  }

  private static List<String> entries(Path jar, String classifier) throws IOException {
    try (ZipFile zip =
        new ZipFile(jar.toString().replaceFirst("\\.jar$", "-" + classifier + ".jar"))) {
      return zip.stream().map(ZipEntry::getName).toList();
    }
  }
}
