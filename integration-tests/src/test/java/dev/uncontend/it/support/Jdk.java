package dev.uncontend.it.support;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A Java installation to fork. The property {@code uncontend.jdks} lists further homes, separated
 * like a class path.
 */
public record Jdk(Path home) {
  public static final Jdk CURRENT = new Jdk(Path.of(System.getProperty("java.home")));

  private static final int NEWEST_SUPPORTED = 27;
  private static final Pattern VERSION = Pattern.compile("version \"(?:1\\.)?(\\d+)");
  private static final Map<Jdk, Integer> VERSIONS = new ConcurrentHashMap<>();

  /** The JDK that runs the tests, and those it was told about. */
  public static List<Jdk> all() {
    Stream<Jdk> told =
        Arrays.stream(System.getProperty("uncontend.jdks", "").split(File.pathSeparator))
            .filter(home -> !home.isBlank())
            .map(home -> new Jdk(Path.of(home)));
    return Stream.concat(Stream.of(CURRENT), told).distinct().toList();
  }

  /** Those on which every part of the agent is meant to work. */
  public static List<Jdk> supported() {
    return all().stream()
        .filter(jdk -> jdk.version() >= 11 && jdk.version() <= NEWEST_SUPPORTED)
        .toList();
  }

  /** The two ends of the supported range, for what does not rest on the internals of a release. */
  public static List<Jdk> oldestAndNewest() {
    return Stream.of(oldest(), newest()).distinct().toList();
  }

  public static Jdk oldest() {
    return Collections.min(supported(), Comparator.comparingInt(Jdk::version));
  }

  public static Jdk newest() {
    return Collections.max(supported(), Comparator.comparingInt(Jdk::version));
  }

  /** A later one than those. Skips the test if there is none. */
  public static Jdk assumeEarlyBuild() {
    return assume(NEWEST_SUPPORTED + 1);
  }

  /**
   * One for arm64, perhaps emulated, which {@code uncontend.arm} names. Skips the test if there is
   * none.
   */
  public static Jdk assumeArm() {
    String home = System.getProperty("uncontend.arm", "");
    return home.isBlank() ? abort("uncontend.arm names no JDK") : new Jdk(Path.of(home));
  }

  /** Skips the test if there is no JDK of that version. */
  public static Jdk assume(int version) {
    return all().stream()
        .filter(jdk -> jdk.version() == version)
        .findFirst()
        .orElseGet(() -> abort("uncontend.jdks names no Java " + version));
  }

  public Path tool(String name) {
    return home.resolve("bin").resolve(name);
  }

  /** Runs one of its tools, such as {@code jcmd}, to the end. */
  public Run run(String tool, String... arguments) {
    ProcessBuilder builder = new ProcessBuilder(tool(tool).toString());
    builder.command().addAll(List.of(arguments));
    try (Fork fork = new Fork(builder, Jvm.USUAL_LIMIT)) {
      return fork.finish();
    }
  }

  /** The feature release, such as 8 or 21. */
  public int version() {
    return VERSIONS.computeIfAbsent(this, Jdk::askVersion);
  }

  private int askVersion() {
    Run run = Jvm.java("-version").on(this).run().succeeded();
    Matcher matcher = VERSION.matcher(run.stderr());
    if (!matcher.find()) {
      throw new AssertionError("no version in " + run);
    }
    return Integer.parseInt(matcher.group(1));
  }
}
