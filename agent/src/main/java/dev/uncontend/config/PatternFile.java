package dev.uncontend.config;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;

/** Reads a file of patterns: UTF-8, one a line, with {@code #} comments. */
public final class PatternFile {
  private static final long MOST_BYTES = 1 << 20;

  private PatternFile() {}

  /**
   * A missing file holds no patterns.
   *
   * @throws IOException with the cause as its message
   */
  public static Patterns read(Path file) throws IOException {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      if (!attributes.isRegularFile() || attributes.size() > MOST_BYTES) {
        throw new IOException(
            attributes.isRegularFile() ? "it is larger than 1 MiB" : "it is not a regular file");
      }
      return parse(Files.readAllLines(file));
    } catch (NoSuchFileException missing) {
      return Patterns.NONE;
    } catch (CharacterCodingException e) {
      throw new IOException("it is not UTF-8 text", e);
    }
  }

  private static Patterns parse(List<String> lines) throws IOException {
    List<String> patterns = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).replace("\ufeff", "");
      int comment = line.indexOf('#');
      String list = (comment < 0 ? line : line.substring(0, comment)).strip();
      if (list.indexOf(0) >= 0) {
        throw new IOException("it is not UTF-8 text");
      }
      try {
        patterns.addAll(list.isEmpty() ? List.of() : Patterns.parse(list).patterns);
      } catch (IllegalArgumentException e) {
        throw new IOException("line " + (i + 1) + ": " + e.getMessage(), e);
      }
    }
    return new Patterns(patterns);
  }
}
