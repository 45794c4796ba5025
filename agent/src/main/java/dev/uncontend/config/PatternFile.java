package dev.uncontend.config;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;

/**
 * A UTF-8 file with one pattern a line and {@code #} comments. A line with a mistake is skipped and
 * the others still apply, so that a typing error cannot block a rollback.
 */
public final class PatternFile {
  private static final long MAX_BYTES = 1 << 20;
  private static final int MAX_MISTAKES = 20;
  private static final int MAX_QUOTED_CHARACTERS = 200;

  public final Patterns patterns;

  /** A sentence for each line that was left out, such as "line 3: ...". */
  public final List<String> mistakes;

  /** A missing file holds no patterns. */
  public final boolean exists;

  private PatternFile(Patterns patterns, List<String> mistakes, boolean exists) {
    this.patterns = patterns;
    this.mistakes = List.copyOf(mistakes);
    this.exists = exists;
  }

  /**
   * Reads the file as it is now.
   *
   * @throws IOException with the cause as its message, if no line of it can be read
   */
  public static PatternFile read(Path file) throws IOException {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      if (!attributes.isRegularFile() || attributes.size() > MAX_BYTES) {
        throw new IOException(
            attributes.isRegularFile() ? "it is larger than 1 MiB" : "it is not a regular file");
      }
      return parse(new String(Files.readAllBytes(file), StandardCharsets.UTF_8));
    } catch (NoSuchFileException missing) {
      return new PatternFile(Patterns.NONE, List.of(), false);
    }
  }

  private static PatternFile parse(String text) throws IOException {
    if (text.indexOf(0) >= 0) {
      throw new IOException("it is not UTF-8 text");
    }
    List<String> patterns = new ArrayList<>();
    List<String> mistakes = new ArrayList<>();
    int badLines = 0;
    String[] lines = text.replace("\r\n", "\n").replace('\r', '\n').split("\n", -1);
    for (int i = 0; i < lines.length; i++) {
      try {
        patterns.addAll(patternsOf(lines[i]));
      } catch (IllegalArgumentException e) {
        if (++badLines <= MAX_MISTAKES) {
          mistakes.add("line " + (i + 1) + ": " + e.getMessage());
        }
      }
    }
    if (badLines > MAX_MISTAKES) {
      mistakes.add("later lines: " + (badLines - MAX_MISTAKES) + " more have mistakes");
    }
    return new PatternFile(new Patterns(patterns), mistakes, true);
  }

  private static List<String> patternsOf(String line) {
    int comment = line.indexOf('#');
    String list =
        (comment < 0 ? line : line.substring(0, comment))
            .replace("\ufeff", "")
            .replace('\u00a0', ' ')
            .strip();
    if (list.isEmpty()) {
      return List.of();
    }
    List<String> patterns = Patterns.parse(list).patterns;
    for (String pattern : patterns) {
      String mistake = mistakeIn(pattern);
      if (!mistake.isEmpty()) {
        String quoted = list.substring(0, Math.min(list.length(), MAX_QUOTED_CHARACTERS));
        throw new IllegalArgumentException("'" + quoted + "' " + mistake);
      }
    }
    return patterns;
  }

  /** What is wrong with a pattern and how to fix it, or an empty string. */
  private static String mistakeIn(String pattern) {
    if (pattern.indexOf('\ufffd') >= 0) {
      return "is not UTF-8 text; save the file as UTF-8";
    }
    if (pattern.indexOf('=') >= 0) {
      return "is written like an agent option; write only the field's pattern, with no '='";
    }
    if (pattern.indexOf(',') >= 0 || pattern.indexOf(';') >= 0) {
      return "has a "
          + (pattern.indexOf(',') >= 0 ? "comma" : "semicolon")
          + "; write one pattern a line";
    }
    if (pattern.indexOf(' ') >= 0 || pattern.indexOf('\t') >= 0) {
      return "has a space; write one pattern a line, # before a comment, and * for a space in a name";
    }
    return "";
  }
}
