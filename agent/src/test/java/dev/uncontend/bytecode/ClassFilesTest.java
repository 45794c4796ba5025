package dev.uncontend.bytecode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;

class ClassFilesTest {
  private static final String OWN = "dev/uncontend/bytecode/ClassFilesTest";

  @Test
  void theJdksClassesAreFoundWithoutAskingTheApplicationsLoader() {
    assertThat(ClassFiles.find(throwing(new InternalError()), "java/util/List")).isNotEmpty();
    assertThat(ClassFiles.find(null, "java/sql/Date")).isNotEmpty();
  }

  @Test
  void aLoaderThatFailsOffersNothing() {
    assertThat(ClassFiles.find(throwing(new AssertionError()), OWN)).isNull();
    assertThat(ClassFiles.find(throwing(new StackOverflowError()), OWN)).isNull();
  }

  @Test
  void aFullHeapIsNotTakenForAMissingClass() {
    assertThatThrownBy(() -> ClassFiles.find(throwing(new OutOfMemoryError()), OWN))
        .isInstanceOf(OutOfMemoryError.class);
  }

  @Test
  void aCustomLoadersOwnCopyComesBeforeItsParents(@TempDir Path folder) throws IOException {
    Files.createDirectories(folder.resolve(OWN).getParent());
    Files.write(folder.resolve(OWN + ".class"), new byte[] {1, 2, 3});
    URL[] path = {folder.toUri().toURL()};

    try (URLClassLoader custom = new URLClassLoader(path) {};
        URLClassLoader plain = new URLClassLoader(path)) {
      assertThat(ClassFiles.find(custom, OWN)).containsExactly(1, 2, 3);
      assertThat(ClassFiles.find(plain, OWN)).hasSizeGreaterThan(3);
    }
  }

  @Test
  void aLoaderThatWasReadFromLeavesTheApplicationsStreamsOpen(@TempDir Path folder)
      throws IOException {
    URL[] path = {jarWith(folder.resolve("plugin.jar"), 1).toUri().toURL()};
    InputStream applications;
    try (URLClassLoader loader = new URLClassLoader(path, null)) {
      assertThat(ClassFiles.find(loader, "Plugin")).containsExactly(1);
      applications = loader.getResource("Plugin.class").openStream();
    }

    assertThat(applications).hasBinaryContent(new byte[] {1});
  }

  @Test
  void aJarThatWasReadFromCanBeReplaced(@TempDir Path folder) throws IOException {
    Path jar = jarWith(folder.resolve("plugin.jar"), 1);
    URL entry = URI.create("jar:" + jar.toUri() + "!/Plugin.class").toURL();
    ClassLoader loader =
        new ClassLoader(null) {
          @Override
          protected URL findResource(String name) {
            return entry;
          }
        };
    assertThat(ClassFiles.find(loader, "Plugin")).containsExactly(1);

    Files.move(jarWith(folder.resolve("next.jar"), 2), jar, StandardCopyOption.REPLACE_EXISTING);

    assertThat(loader.getResourceAsStream("Plugin.class")).hasBinaryContent(new byte[] {2});
  }

  private static Path jarWith(Path file, int content) throws IOException {
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
      out.putNextEntry(new ZipEntry("Plugin.class"));
      out.write(content);
    }
    return file;
  }

  @Test
  void aClassFromAFutureJdkCanBeReadAndKeepsItsVersion() {
    byte[] future = ClassFiles.find(getClass().getClassLoader(), OWN);
    future[7] = 120;

    byte[] readable = ClassFiles.readable(future);

    assertThat(new ClassReader(readable).getClassName()).isEqualTo(OWN);
    assertThat(future[7]).isEqualTo((byte) 120);
    assertThat(ClassFiles.withVersionOf(future, readable)).isEqualTo(future);
  }

  private static ClassLoader throwing(Error error) {
    return new ClassLoader() {
      @Override
      public InputStream getResourceAsStream(String name) {
        throw error;
      }

      @Override
      public URL getResource(String name) {
        throw error;
      }
    };
  }
}
