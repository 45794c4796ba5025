package dev.uncontend.it.jar;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Jvm;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/** The classes that the agent defines inside {@code java.base}. */
class RuntimeClassesIT {
  private static final Map<String, String> CLASS_FILES = new TreeMap<>();

  @BeforeAll
  static void readTheJar() throws IOException {
    try (JarFile jar = new JarFile(Built.AGENT.toFile())) {
      JarEntry resource = jar.getJarEntry("dev/uncontend/runtime.bin");
      DataInputStream in = new DataInputStream(jar.getInputStream(resource));
      while (in.available() > 0) {
        byte[] classFile = in.readNBytes(in.readInt());
        CLASS_FILES.put(
            new ClassReader(classFile).getClassName().replace('/', '.'),
            new String(classFile, StandardCharsets.ISO_8859_1));
      }
    }
    assertThat(CLASS_FILES).isNotEmpty();
  }

  @Test
  void everyOneIsDefinedAtTheStart() {
    String log =
        Jvm.program("com.example.java8.Hello", "0")
            .flags("-Xlog:class+load")
            .agent("quiet")
            .run()
            .succeeded()
            .stdout();
    assertThat(CLASS_FILES.keySet()).filteredOn(name -> !log.contains(name + " ")).isEmpty();
  }

  @Test
  void java11CanLoadEveryOne() {
    CLASS_FILES.forEach(
        (name, bytes) ->
            assertThat((int) bytes.charAt(7)).as(name).isLessThanOrEqualTo(Opcodes.V11));
  }

  @Test
  void noneLinksAnInvokedynamicOrNeedsTheAgentsLoader() {
    CLASS_FILES.forEach(
        (name, bytes) ->
            assertThat(bytes).as(name).doesNotContain("BootstrapMethods", "dev/uncontend"));
  }
}
