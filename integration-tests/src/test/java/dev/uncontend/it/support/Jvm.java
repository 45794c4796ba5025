package dev.uncontend.it.support;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Describes a JVM to fork. Each setter changes this description and returns it.
 *
 * <pre>
 * Run run = Jvm.sampleApp("clicks").agent("stripe").run().succeeded();
 * JsonReport report = Jvm.program("com.example.basic.Service").profile("sample=1").report();
 * try (Fork fork = Jvm.program("com.example.basic.Service").start()) { ... }
 * </pre>
 */
public final class Jvm {
  /** Lets a program read the real field of an atomic without ending its stripes. */
  public static final String RAW_FIELDS = "--add-exports=java.base/jdk.internal.misc=ALL-UNNAMED";

  static final Duration USUAL_LIMIT = Duration.ofSeconds(90);

  private final List<String> launcher = new ArrayList<>();
  private final List<String> flags = new ArrayList<>();
  private final List<Path> classPath = new ArrayList<>();
  private final List<String> arguments = new ArrayList<>();
  private final Map<String, String> environment = new HashMap<>();
  private Jdk jdk = Jdk.CURRENT;
  private Duration limit = USUAL_LIMIT;
  private Path directory = Built.scratch();

  private Jvm() {}

  /** Plain {@code java} with these arguments. */
  public static Jvm java(String... arguments) {
    return new Jvm().arguments(arguments);
  }

  /** A main class of {@code src/programs}. */
  public static Jvm program(String mainClass, String... arguments) {
    return java(mainClass).arguments(arguments).classPath(List.of(Built.PROGRAMS));
  }

  /** A main class of {@code src/company}, by its simple name. */
  public static Jvm company(String name, String... arguments) {
    return program("com.example.company." + name, arguments).classPath(List.of(Built.COMPANY));
  }

  public static Jvm sampleApp(String... arguments) {
    return java("-jar", Built.SAMPLE_APP.toString()).arguments(arguments);
  }

  /** {@code java -jar uncontend.jar} with these arguments. */
  public static Jvm commandLine(String... arguments) {
    return java("-jar", Built.AGENT.toString()).arguments(arguments);
  }

  /** Adds the packaged agent, with options such as {@code "stripe", "top=3"}. */
  public Jvm agent(String... options) {
    String suffix = options.length == 0 ? "" : "=" + String.join(",", options);
    return flags("-javaagent:" + Built.AGENT + suffix);
  }

  public Jvm flags(String... more) {
    flags.addAll(List.of(more));
    return this;
  }

  public Jvm arguments(String... more) {
    arguments.addAll(List.of(more));
    return this;
  }

  public Jvm classPath(Collection<Path> more) {
    classPath.addAll(more);
    return this;
  }

  public Jvm environment(String name, String value) {
    environment.put(name, value);
    return this;
  }

  /** Starts {@code java} through another command, such as {@code taskset}. */
  public Jvm through(String... command) {
    launcher.addAll(List.of(command));
    return this;
  }

  public Jvm on(Jdk other) {
    jdk = other;
    return this;
  }

  /** Sets the working directory, which is otherwise a new one. */
  public Jvm in(Path other) {
    directory = other;
    return this;
  }

  /** Makes each race of the program a fixed number of steps for each of its two workers. */
  public Jvm steps(int steps) {
    return flags("-Dsteps=" + steps);
  }

  /** Sets how long the JVM may live before a wait for it fails. */
  public Jvm limit(Duration other) {
    limit = other;
    return this;
  }

  public List<String> command() {
    List<String> command = new ArrayList<>(launcher);
    command.add(jdk.tool("java").toString());
    command.addAll(flags);
    if (!classPath.isEmpty()) {
      command.add("-cp");
      command.add(
          classPath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
    }
    command.addAll(arguments);
    return command;
  }

  public Fork start() {
    ProcessBuilder builder = new ProcessBuilder(command()).directory(directory.toFile());
    // A JVM announces each of these on stderr, which tests compare.
    builder
        .environment()
        .keySet()
        .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    builder.environment().putAll(environment);
    return new Fork(builder, limit);
  }

  /** Runs to the end, with empty input. */
  public Run run() {
    try (Fork fork = start()) {
      return fork.finish();
    }
  }

  /** Runs to a successful end under the agent, and reads the JSON report. */
  public Profile profile(String... options) {
    Path json = directory.resolve("report.json");
    List<String> all = new ArrayList<>(List.of(options));
    all.add("out=" + json);
    Run run = agent(all.toArray(String[]::new)).run().succeeded();
    if (!json.toFile().exists()) {
      throw new AssertionError("no report from " + run);
    }
    return new Profile(run, JsonReport.read(json));
  }
}
