package dev.uncontend.it.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Where the build leaves what the tests run. */
public final class Built {
  public static final Path ROOT =
      Path.of(System.getProperty("uncontend.root", "..")).toAbsolutePath().normalize();
  public static final Path AGENT = ROOT.resolve("agent/target/uncontend.jar");
  public static final Path ADDERS = ROOT.resolve("core-adders/target/uncontend-adders.jar");
  public static final Path SAMPLE_APP = ROOT.resolve("sample-app/target/sample-app.jar");
  public static final Path TARGET = ROOT.resolve("integration-tests/target");

  /** The classes of {@code src/programs}. */
  public static final Path PROGRAMS = TARGET.resolve("programs");

  /** The classes of {@code src/company}, which only the profile {@code ci} builds. */
  public static final Path COMPANY = TARGET.resolve("company");

  private Built() {}

  /** The jars that the build copied to a folder of {@code target/cases}. */
  public static List<Path> jars(String folder) {
    try (Stream<Path> files = Files.list(TARGET.resolve("cases").resolve(folder))) {
      return files.sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The jars of several folders. */
  public static List<Path> jars(String... folders) {
    return Stream.of(folders).flatMap(folder -> jars(folder).stream()).toList();
  }

  /** A new folder that outlives the test, so that a failure can be looked into. */
  public static Path scratch() {
    try {
      return Files.createTempDirectory(Files.createDirectories(TARGET.resolve("forks")), "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
