package dev.uncontend.repair.owned.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.repair.stripe.runtime.ForkedJvm;
import dev.uncontend.repair.stripe.runtime.TableScenario;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Shows that the scenarios which the real owned cells pass are able to fail. */
@Tag("mutants")
class NearMissTest {
  private static final Path SOURCES = Path.of("src/main/java/dev/uncontend/repair/owned/runtime");

  @TempDir Path folder;

  @Test
  void theRealProtocolSurvivesStoreBuffers() throws Exception {
    ForkedJvm run = check(NearMiss.STORE_BUFFER, TableScenario.A_READ_MEETS_AN_OWNER);

    assertThat(run.exitCode()).as(run.output()).isZero();
  }

  @ParameterizedTest
  @EnumSource
  void lincheckRejectsTheNearMiss(NearMiss miss) throws Exception {
    List<NearMiss.Edit> edits =
        new ArrayList<>(miss.needsStoreBuffer ? NearMiss.STORE_BUFFER : List.of());
    edits.addAll(miss.edits);

    assertThat(check(edits, miss.exposedBy()).output())
        .contains("Invalid execution results")
        .doesNotContain("Exception #");
  }

  private ForkedJvm check(List<NearMiss.Edit> edits, TableScenario scenario) throws Exception {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-proc:none",
                "--add-exports=java.base/jdk.internal.vm.annotation=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                folder.toString()));
    for (NearMiss.Edit edit : edits) {
      Path copy = folder.resolve(edit.type() + ".java");
      String source =
          Files.readString(Files.exists(copy) ? copy : SOURCES.resolve(copy.getFileName()));
      assertThat(source).containsOnlyOnce(edit.original());
      Files.writeString(copy, source.replace(edit.original(), edit.replacement()));
      arguments.add(copy.toString());
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
    return ForkedJvm.run(folder.toString(), TableScenario.class.getName(), scenario.name());
  }
}
