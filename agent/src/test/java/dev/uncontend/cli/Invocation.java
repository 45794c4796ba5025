package dev.uncontend.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.uncontend.model.Report;
import dev.uncontend.report.Examples;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** One command, run inside the test's JVM. */
record Invocation(int exitCode, String out, String err) {
  static Invocation of(Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int exitCode =
        Cli.run(
            new PrintStream(out, true, UTF_8),
            new PrintStream(err, true, UTF_8),
            Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    return new Invocation(exitCode, out.toString(UTF_8), err.toString(UTF_8));
  }

  static Path save(Path file, Report report) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.writeString(file, Examples.json(report));
  }
}
