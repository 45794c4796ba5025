package dev.uncontend.bench.agent;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.uncontend.bench.UsageException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Builds and runs the command lines of forked JVMs, from what the build has left beside us. */
final class Java {
  static final Path TARGET = target();
  static final List<String> NO_AGENT = List.of();

  /** Lets a program read an atomic's own field, and so see whether it is striped. */
  static final String RAW_FIELDS = "--add-exports=java.base/jdk.internal.misc=ALL-UNNAMED";

  private static Path agentJar = TARGET.resolve("../../agent/target/uncontend.jar").normalize();

  private Java() {}

  /** Replaces the jar that the build made, for every later fork. */
  static void useAgentJar(Path jar) {
    agentJar = jar;
  }

  static Path agentJar() {
    return agentJar;
  }

  private static Path target() {
    try {
      return Path.of(Java.class.getProtectionDomain().getCodeSource().getLocation().toURI())
          .resolve("..")
          .normalize();
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  static void requireBuild() {
    if (!Files.isDirectory(TARGET.resolve("company"))) {
      throw new UsageException("first run: mvn -Pci,bench pre-integration-test");
    }
  }

  /** {@code -Dagent=OPTIONS} adds options for every run under the agent. */
  static List<String> agent(String options) {
    return List.of(
        "-javaagent:" + agentJar + "=" + options + "," + System.getProperty("agent", ""));
  }

  static List<String> with(List<String> flags, String... more) {
    List<String> all = new ArrayList<>(flags);
    all.addAll(List.of(more));
    return all;
  }

  static String tool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name).toString();
  }

  static List<String> java(List<String> flags, String... arguments) {
    List<String> command = new ArrayList<>(List.of(tool("java")));
    command.addAll(flags);
    command.addAll(List.of(arguments));
    return command;
  }

  /** A class under {@code com.example}, with the jars of some folders of {@code target/cases}. */
  static List<String> program(
      List<String> flags, List<String> cases, String mainClass, Object... arguments) {
    StringBuilder classPath = new StringBuilder(TARGET.resolve("programs").toString());
    classPath.append(File.pathSeparator).append(TARGET.resolve("company"));
    classPath
        .append(File.pathSeparator)
        .append(TARGET.resolve("../../core-adders/target/uncontend-adders.jar"));
    for (String folder : cases) {
      classPath.append(File.pathSeparator).append(TARGET.resolve("cases").resolve(folder));
      classPath.append(File.separator).append('*');
    }
    List<String> command = java(flags, "-cp", classPath.toString(), "com.example." + mainClass);
    for (Object argument : arguments) {
      command.add(argument.toString());
    }
    return command;
  }

  static Process start(List<String> command) {
    try {
      File folder = Files.createDirectories(TARGET.resolve("bench")).toFile();
      return new ProcessBuilder(command).directory(folder).redirectErrorStream(true).start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A file in the folder where forks run. */
  static Path file(String name) {
    return TARGET.resolve("bench").resolve(name);
  }

  /** Reads and deletes a JSON file that a fork wrote, so that no later run is judged by it. */
  static JsonNode takeJson(String name) {
    try {
      JsonNode json = new ObjectMapper().readTree(file(name).toFile());
      Files.delete(file(name));
      return json;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs to a successful end, and returns all output. */
  static String run(List<String> command) {
    Process process = start(command);
    try {
      process.getOutputStream().close();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new IllegalStateException(command + " failed:\n" + output);
      }
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs to the end, and returns the milliseconds from start to exit. */
  static double time(List<String> command) {
    long start = System.nanoTime();
    run(command);
    return (double) (System.nanoTime() - start) / 1e6;
  }

  /** The number in a line {@code key=number}. */
  static double value(String output, String key) {
    Matcher matcher = Pattern.compile("(?m)^" + key + "=(.+)$").matcher(output);
    if (!matcher.find()) {
      throw new IllegalStateException("no " + key + "= in:\n" + output);
    }
    return Double.parseDouble(matcher.group(1));
  }

  /** Whether a workload's threads really ran side by side. */
  static boolean gotItsCores(String output, int threads) {
    int cores = Math.min(threads, Runtime.getRuntime().availableProcessors());
    return value(output, "cores") >= 0.8 * cores;
  }
}
