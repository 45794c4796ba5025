package dev.uncontend.cli.compare;

import dev.uncontend.cli.Failure;
import dev.uncontend.report.common.ShellWords;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The user's command, and the same with the agent added directly after the word {@code java}. */
final class JavaCommand {
  private static final Pattern LAUNCHER = Pattern.compile("(?i)(.*[/\\\\])?java(\\.exe)?");

  private final List<String> words;
  private final String agentOptions;
  private final int afterLauncher;

  final boolean usesCache;

  JavaCommand(List<String> words, String agentOptions) {
    this.words = List.copyOf(words);
    this.agentOptions = agentOptions;
    int launcher = 0;
    while (launcher < words.size() && !LAUNCHER.matcher(words.get(launcher)).matches()) {
      launcher++;
    }
    if (launcher == words.size()) {
      throw Failure.ofInput(
          "the command must run java, so that the agent can be added, and '"
              + String.join(" ", words)
              + "' does not");
    }
    afterLauncher = launcher + 1;
    usesCache = StartUpCache.isUsedBy(words, System.getenv());
    for (String word : words) {
      if (InheritedAgent.isOurs(word)) {
        throw Failure.ofInput("leave " + word + " out: compare adds the agent to half of the runs");
      }
    }
  }

  List<String> plain() {
    List<String> plain = new ArrayList<>(words);
    if (usesCache) {
      plain.add(afterLauncher, StartUpCache.SAME_MODULES);
    }
    return plain;
  }

  List<String> striped(Path jar, String reports) {
    List<String> striped = new ArrayList<>(words);
    striped.add(afterLauncher, "-javaagent:" + jar + "=" + agentOptions + ",out=" + reports);
    return striped;
  }

  /** The user's command, quoted for a shell. */
  @Override
  public String toString() {
    return words.stream().map(ShellWords::quoted).collect(Collectors.joining(" "));
  }

  /** A command that starts the same JVM with {@code -version}, and runs no program. */
  JavaCommand idle() {
    List<String> idle = new ArrayList<>(words.subList(0, afterLauncher));
    idle.add("-version");
    return new JavaCommand(idle, agentOptions);
  }

  /** This program's jar, or a copy if the JVM would cut its path at an equals sign. */
  static Path agentJar(Workspace workspace) throws IOException {
    try {
      Path own =
          Path.of(JavaCommand.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      return own.toString().contains("=") ? Files.copy(own, workspace.file("uncontend.jar")) : own;
    } catch (URISyntaxException e) {
      throw Failure.ofAction("cannot find uncontend.jar: " + e.getMessage());
    }
  }
}
