package dev.uncontend.it.jar;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Manual;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Builds a separate project from the XML in the manual, against the jars as Maven installs them,
 * without their parent.
 */
@Tag("ci")
class SurefireRecipeIT {
  @Test
  void aProjectUsesTheAddersAndProfilesItsTests() throws IOException {
    UserProject project = new UserProject();
    project.install("uncontend", Built.AGENT);
    project.install("uncontend-adders", Built.ADDERS);
    List<String> recipe = Manual.blocks("recipes.md", "xml");
    project.create(recipe.get(0), recipe.get(1));

    assertThat(project.maven("test").stdout()).contains("Tests run: 1, Failures: 0");

    Jvm.commandLine("report", "target/uncontend", "-o", "all.json")
        .in(project.folder)
        .run()
        .succeeded();
    assertThat(project.folder.resolve("all.json")).content().contains("\"StatsTest.hits\"");
  }
}
