package dev.uncontend.repair.stripe.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Runs a test's main class in a JVM of its own, in which the runtime can reach the JDK's internals.
 */
public record ForkedJvm(int exitCode, String output) {
  public static ForkedJvm run(String classPathPrefix, String... arguments)
      throws IOException, InterruptedException {
    Path log = Files.createTempFile(Path.of("target"), "fork", ".txt");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-exports=java.base/jdk.internal.misc=ALL-UNNAMED",
                "--add-opens=java.base/java.util.concurrent.atomic=ALL-UNNAMED",
                "-Djdk.attach.allowAttachSelf",
                "-cp",
                classPathPrefix + File.pathSeparator + System.getProperty("java.class.path")));
    command.addAll(List.of(arguments));
    Process process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("%s ends; see %s", command, log).isTrue();
      return new ForkedJvm(process.exitValue(), Files.readString(log));
    } finally {
      process.destroyForcibly();
    }
  }
}
