package dev.uncontend.cli.compare;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A child's stdout and stderr. They go to a file, so that no reader competes with the run. */
final class RunOutput {
  final Path file;

  RunOutput(Path file) {
    this.file = file;
  }

  Optional<MatchResult> lastMatch(Pattern pattern) throws IOException {
    try (BufferedReader reader = open()) {
      return reader
          .lines()
          .flatMap(line -> pattern.matcher(line).results())
          .reduce((earlier, later) -> later);
    }
  }

  List<String> lastLines(int count) throws IOException {
    Deque<String> tail = new ArrayDeque<>();
    try (BufferedReader reader = open()) {
      for (String line = reader.readLine(); line != null; line = reader.readLine()) {
        if (tail.size() == count) {
          tail.removeFirst();
        }
        tail.addLast(line);
      }
    }
    return List.copyOf(tail);
  }

  /** Unlike {@link Files#newBufferedReader}, this reader does not fail on malformed input. */
  private BufferedReader open() throws IOException {
    return new BufferedReader(
        new InputStreamReader(Files.newInputStream(file), Charset.defaultCharset()));
  }
}
