package dev.uncontend.cli.compare;

import dev.uncontend.cli.Failure;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Keeps a class-data archive or an AOT cache from biasing a comparison. {@code -javaagent} adds the
 * module {@code java.instrument}, and the JVM rejects a cache that was made with other modules.
 */
final class StartUpCache {
  /** Given to the runs with no agent, so that both sides keep the cache or both lose it. */
  static final String SAME_MODULES = "--add-modules=java.instrument";

  static final String NOTE =
      "The command uses a start-up cache, so the runs with no agent also had "
          + SAME_MODULES
          + ", as -javaagent implies. From Java 25 on, the JVM uses a cache beside an agent only if it was made with that flag.";

  private static final Pattern READS = Pattern.compile("-XX:(AOTCache|SharedArchiveFile)=");
  private static final Pattern WRITES =
      Pattern.compile(
          "-XX:(ArchiveClassesAtExit|AOTCacheOutput|AOTMode=record|AOTMode=create|\\+AutoCreateSharedArchive|\\+RecordDynamicDumpInfo)");

  private StartUpCache() {}

  /** Whether the command reads a cache. Fails if it writes one, which an agent prevents. */
  static boolean isUsedBy(List<String> words, Map<String, String> environment) {
    List<String> texts = new ArrayList<>();
    for (String word : words) {
      texts.add(word.startsWith("@") ? contentOf(word.substring(1)) : word);
    }
    InheritedAgent.VARIABLES.forEach(name -> texts.add(environment.getOrDefault(name, "")));
    String options = String.join(" ", texts);
    Matcher writes = WRITES.matcher(options);
    if (writes.find()) {
      throw Failure.ofInput(
          "leave "
              + writes.group()
              + " out: the JVM cannot make a start-up cache under an agent. Make it first, with "
              + SAME_MODULES
              + ", and then compare with the cache in use");
    }
    return READS.matcher(options).find();
  }

  private static String contentOf(String file) {
    try {
      return Files.readString(Path.of(file), StandardCharsets.ISO_8859_1)
          .replaceAll("(?m)^\\s*#.*", "");
    } catch (IOException | InvalidPathException notAnArgumentFile) {
      return "";
    }
  }
}
