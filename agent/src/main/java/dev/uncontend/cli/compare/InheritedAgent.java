package dev.uncontend.cli.compare;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Keeps this agent out of a child's environment, where it would spoil the baseline. */
final class InheritedAgent {
  static final List<String> VARIABLES =
      List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");
  private static final String FLAG = "-javaagent:";

  /** The JVM splits these variables at white space outside of quotes. */
  private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*\"|'[^']*'|\\S)++");

  private static final Pattern QUOTED = Pattern.compile("([\"'])(.*?)\\1");

  private InheritedAgent() {}

  /** Every other option stays as it was written. */
  static void removeFrom(Map<String, String> environment) {
    for (String variable : VARIABLES) {
      environment.computeIfPresent(
          variable,
          (name, options) -> {
            String kept =
                WORD.matcher(options)
                    .results()
                    .map(MatchResult::group)
                    .filter(word -> !isOurs(QUOTED.matcher(word).replaceAll("$2")))
                    .collect(Collectors.joining(" "));
            return kept.isEmpty() ? null : kept;
          });
    }
  }

  /** Asks the jar's manifest, because the file may have any name. */
  static boolean isOurs(String option) {
    if (!option.startsWith(FLAG)) {
      return false;
    }
    try (JarFile jar = new JarFile(option.substring(FLAG.length()).split("=", 2)[0])) {
      Manifest manifest = jar.getManifest();
      return manifest != null
          && String.valueOf(manifest.getMainAttributes().getValue("Premain-Class"))
              .startsWith("dev.uncontend.boot.");
    } catch (IOException e) {
      // The child's JVM cannot load it either, and says so itself.
      return false;
    }
  }
}
