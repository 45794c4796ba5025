package dev.uncontend.adders.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RelocationTest {
  @Test
  void nothingInThePackageCanReEnterAnAtomicClass() throws IOException {
    List<Path> classes;
    try (Stream<Path> files = Files.list(Path.of("target/classes/dev/uncontend/adders/exact"))) {
      classes = files.toList();
    }
    assertThat(classes).isNotEmpty();
    for (Path file : classes) {
      assertThat(Files.readString(file, StandardCharsets.ISO_8859_1))
          .as(file.toString())
          .doesNotContain("BootstrapMethods", "ThreadLocal", "java/util/", "$assertionsDisabled")
          .doesNotContainPattern("dev/uncontend/(?!adders/exact/)");
    }
  }
}
