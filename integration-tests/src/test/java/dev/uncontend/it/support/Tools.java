package dev.uncontend.it.support;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Runs programs that are not Java's. A test that needs one is tagged {@code ci}, and fails without
 * it.
 */
public final class Tools {
  private Tools() {}

  /** Finds a program through the property {@code uncontend.NAME}, or else on the PATH. */
  public static Path find(String program) {
    return Optional.ofNullable(System.getProperty("uncontend." + program))
        .map(Path::of)
        .or(
            () ->
                Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                    .map(folder -> Path.of(folder, program))
                    .filter(Files::isExecutable)
                    .findFirst())
        .orElseThrow(() -> new AssertionError(program + " is not on the PATH"));
  }

  /** Starts a program in a folder, with the JDK that runs the tests first on its PATH. */
  public static Fork start(Path folder, String program, String... arguments) {
    ProcessBuilder builder =
        new ProcessBuilder(find(program).toString()).directory(folder.toFile());
    builder.command().addAll(List.of(arguments));
    builder.environment().put("JAVA_HOME", Jdk.CURRENT.home().toString());
    builder
        .environment()
        .put(
            "PATH", Jdk.CURRENT.home().resolve("bin") + File.pathSeparator + System.getenv("PATH"));
    return new Fork(builder, Jvm.USUAL_LIMIT.multipliedBy(2));
  }

  public static Run run(Path folder, String program, String... arguments) {
    try (Fork fork = start(folder, program, arguments)) {
      return fork.finish();
    }
  }
}
