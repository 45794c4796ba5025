package dev.uncontend.it.jar;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is in {@code uncontend.jar}, which lands on every application's class path. */
class AgentJarIT {
  private static final int JAVA_8 = 52;
  private static final int JAVA_11 = 55;

  private static final Map<String, byte[]> ENTRIES = new TreeMap<>();
  private static String entryClass;

  @BeforeAll
  static void readTheJar() throws IOException {
    try (JarFile jar = new JarFile(Built.AGENT.toFile())) {
      entryClass = jar.getManifest().getMainAttributes().getValue("Premain-Class");
      for (JarEntry entry : jar.stream().filter(entry -> !entry.isDirectory()).toList()) {
        ENTRIES.put(entry.getName(), jar.getInputStream(entry).readAllBytes());
      }
    }
  }

  @Test
  void everyDependencyIsRelocated() {
    assertThat(ENTRIES.keySet())
        .anyMatch(name -> name.startsWith("dev/uncontend/shaded/bytebuddy/"));
    assertThat(ENTRIES.keySet())
        .filteredOn(
            name ->
                !name.matches(
                    "(dev/uncontend/|META-INF/(MANIFEST|notices/|maven/dev.uncontend/uncontend/)).*"))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "Byte Buddy, Apache License",
    "ASM, Redistribution",
    "picocli, Apache License",
    "Jackson, Apache License"
  })
  void eachDependencyHasItsLicenceNotice(String dependency, String licence) {
    String notices =
        ENTRIES.entrySet().stream()
            .filter(entry -> entry.getKey().startsWith("META-INF/notices/"))
            .map(
                entry ->
                    entry.getKey().replace('-', ' ')
                        + "\n"
                        + new String(entry.getValue(), StandardCharsets.UTF_8))
            .collect(Collectors.joining("\n"));

    assertThat(notices).containsIgnoringCase(dependency).contains(licence);
  }

  @Test
  void java11CanLoadEveryClassAndJava8TheEntryClass() {
    assertThat(ENTRIES.keySet())
        .filteredOn(name -> name.endsWith(".class") && version(name) > JAVA_11)
        .isEmpty();
    assertThat(version(entryClass.replace('.', '/') + ".class")).isLessThanOrEqualTo(JAVA_8);
  }

  private static int version(String classFile) {
    return ByteBuffer.wrap(ENTRIES.get(classFile)).getShort(6);
  }
}
