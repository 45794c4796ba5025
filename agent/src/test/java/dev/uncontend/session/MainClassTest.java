package dev.uncontend.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MainClassTest {
  @ParameterizedTest
  @ValueSource(strings = {"dev.uncontend.boot.Main", "com.acme.Main"})
  void theMainClassIsFoundHoweverItIsLaunchedAndWhateverItsJarIsCalled(
      String mainClass, @TempDir Path folder) throws IOException {
    Path jar = folder.resolve("some tool.jar");
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest.getMainAttributes().putValue("Main-Class", mainClass);
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();

    for (String launched : List.of(jar.toString(), mainClass, "a.module/" + mainClass)) {
      assertThat(MainClass.of(launched + " report a.json", jar.toString())).isEqualTo(mainClass);
    }
  }
}
