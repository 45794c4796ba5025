package dev.uncontend.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ReportFileTest {
  @TempDir Path folder;

  @Test
  void checkingCreatesMissingFoldersAndNoFile() throws IOException {
    ReportFile.checkWritable(folder.resolve("a/b/report.json"));

    assertThat(folder.resolve("a/b")).isEmptyDirectory();
  }

  @Test
  void replacingWritesUtf8AndLeavesNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("report.txt"), "a longer, older text");

    ReportFile.replace(file, "Zähler");

    assertThat(Files.readString(file)).isEqualTo("Zähler");
    assertThat(folder.toFile().list()).containsExactly("report.txt");
  }

  @Test
  void aFailureNamesTheFileAndTheCause() throws IOException {
    Path plain = Files.createFile(folder.resolve("plain"));

    assertThatIOException()
        .isThrownBy(() -> ReportFile.checkWritable(folder))
        .withMessage("cannot write " + folder + ": it is a folder");
    assertThatIOException()
        .isThrownBy(() -> ReportFile.replace(plain.resolve("report.txt"), ""))
        .withMessageEndingWith(plain + " is not a folder");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aLinkStaysALinkAndAPrivateFileStaysPrivate() throws IOException {
    Path file = Files.createFile(folder.resolve("real.txt"));
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("link.txt"), file);

    ReportFile.replace(link, "new");

    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("new");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }
}
