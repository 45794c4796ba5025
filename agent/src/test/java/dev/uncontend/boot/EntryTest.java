package dev.uncontend.boot;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EntryTest {
  private final Properties original = (Properties) System.getProperties().clone();

  @AfterEach
  void restoreProperties() {
    System.setProperties(original);
  }

  @ParameterizedTest
  @CsvSource({"52.0, false", "54.0, false", "55.0, true", "100.0, true"})
  void theAgentNeedsJava11(String classVersion, boolean supported) {
    System.setProperty("java.class.version", classVersion);

    assertThat(JavaVersion.isSupported()).isEqualTo(supported);
  }

  @ParameterizedTest
  @CsvSource({"dev.uncontend.boot.Main, true", "com.acme.Main, false"})
  void theCommandLineIsKnownByItsMainClassWhateverItsJarIsCalled(
      String mainClass, boolean own, @TempDir Path folder) throws IOException {
    Path jar = folder.resolve("some tool.jar");
    String manifest = "Manifest-Version: 1.0\nMain-Class: " + mainClass + "\n";
    new JarOutputStream(
            Files.newOutputStream(jar),
            new Manifest(new ByteArrayInputStream(manifest.getBytes(StandardCharsets.UTF_8))))
        .close();
    System.setProperty("java.class.path", jar.toString());

    for (String launched : List.of(jar.toString(), mainClass)) {
      System.setProperty("sun.java.command", launched + " report a.json");
      assertThat(Main.isRunning()).isEqualTo(own);
    }
  }
}
