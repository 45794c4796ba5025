package dev.uncontend.adders;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Shows that the scenarios which the real counter passes are able to fail. */
@Tag("mutants")
class MutantTest {
  private static final Path SOURCES = Path.of("src/main/java/dev/uncontend/adders");
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void lincheckRejectsTheWrongVariant(Mutant mutant) throws Exception {
    compile(mutant);
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djdk.attach.allowAttachSelf",
                "-cp",
                folder + File.pathSeparator + CLASS_PATH,
                Scenario.class.getName(),
                mutant.exposedBy.name())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    Files.writeString(Path.of("target", mutant + ".txt"), output);

    assertThat(process.waitFor()).as(output).isNotZero();
    assertThat(output).contains("Invalid execution results").doesNotContain("Exception #");
  }

  private void compile(Mutant mutant) throws IOException {
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-cp", CLASS_PATH, "-d", folder.toString()));
    for (Mutant.Edit edit : mutant.edits) {
      Path original = SOURCES.resolve(edit.type() + ".java");
      Path copy = folder.resolve(original.getFileName());
      String source = Files.readString(Files.exists(copy) ? copy : original);
      assertThat(source).containsOnlyOnce(edit.original());
      Files.writeString(copy, source.replace(edit.original(), edit.replacement()));
      arguments.add(copy.toString());
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
  }
}
