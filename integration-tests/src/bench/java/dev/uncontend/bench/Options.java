package dev.uncontend.bench;

import static java.util.stream.Collectors.toList;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** The options after a suite's name. Each suite supplies its own defaults. */
public final class Options {
  static final String USAGE =
      "[--threads N[,N...]] [--rounds N] [--increments N] [--only REGEX]"
          + " [--sides NAME[,NAME...]] [--agent JAR] [--reference JAR[=OPTIONS]]"
          + " [--stripe-only OPTIONS]";

  private static final Set<String> NAMES =
      Set.of(
          "--threads",
          "--rounds",
          "--increments",
          "--only",
          "--sides",
          "--agent",
          "--reference",
          "--stripe-only");

  private final Map<String, String> values;

  private Options(Map<String, String> values) {
    this.values = values;
  }

  static Options parse(List<String> args) {
    Map<String, String> values = new HashMap<>();
    for (int i = 0; i < args.size(); i += 2) {
      String name = args.get(i);
      if (!NAMES.contains(name)) {
        throw new UsageException("there is no option '" + name + "'");
      }
      if (i + 1 == args.size()) {
        throw new UsageException(name + " needs a value");
      }
      values.put(name, args.get(i + 1));
    }
    return new Options(values);
  }

  public List<Integer> threads(Integer... fallback) {
    String text = values.get("--threads");
    return text == null
        ? List.of(fallback)
        : Arrays.stream(text.split(",", -1)).map(n -> count("--threads", n)).collect(toList());
  }

  public int rounds(int fallback) {
    return countOr("--rounds", fallback);
  }

  public int increments(int fallback) {
    return countOr("--increments", fallback);
  }

  /** Returns the names of the sides to measure, or none if each group should use its own. */
  public List<String> sides() {
    String text = values.get("--sides");
    return text == null
        ? List.of()
        : Arrays.stream(text.split(",", -1)).distinct().collect(toList());
  }

  /** Returns the agent jar to measure in place of the one that the build made. */
  public Optional<Path> agent() {
    return Optional.ofNullable(values.get("--agent")).map(text -> jar("--agent", text));
  }

  /**
   * Returns a further agent to measure in the same rounds, as the argument of {@code -javaagent}.
   */
  public Optional<String> reference() {
    return Optional.ofNullable(values.get("--reference"))
        .map(
            text -> {
              String file = text.split("=", 2)[0];
              return jar("--reference", file) + text.substring(file.length());
            });
  }

  /** Returns the agent's options for striping without a profile. */
  public String stripeOnly() {
    return values.getOrDefault("--stripe-only", "stripe,sample=off");
  }

  /** Forks run in another folder, so the path is made absolute. */
  private static Path jar(String name, String text) {
    Path jar = Path.of(text).toAbsolutePath();
    if (!Files.isRegularFile(jar)) {
      throw new UsageException(name + " needs a jar, and there is no file '" + text + "'");
    }
    return jar;
  }

  /** Returns the names in which {@code --only} finds a match. */
  public List<String> select(Collection<String> names) {
    Pattern only;
    try {
      only = Pattern.compile(values.getOrDefault("--only", ""));
    } catch (PatternSyntaxException e) {
      throw new UsageException("--only needs a regular expression: " + e.getDescription());
    }
    List<String> selected = names.stream().filter(only.asPredicate()).collect(toList());
    if (selected.isEmpty()) {
      throw new UsageException("--only matches none of " + names);
    }
    return selected;
  }

  private int countOr(String name, int fallback) {
    String text = values.get(name);
    return text == null ? fallback : count(name, text);
  }

  private static int count(String name, String text) {
    if (!text.matches("[1-9][0-9]{0,8}")) {
      throw new UsageException(name + " needs a number from 1 to 999999999, not '" + text + "'");
    }
    return Integer.parseInt(text);
  }
}
