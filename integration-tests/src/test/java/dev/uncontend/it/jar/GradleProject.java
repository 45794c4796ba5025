package dev.uncontend.it.jar;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Run;
import dev.uncontend.it.support.Tools;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A Gradle project that needs no network, since it takes JUnit from this build's class path. */
final class GradleProject {
  final Path folder = Built.scratch();

  GradleProject(String furtherScript) throws IOException {
    String junit =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(
                jar ->
                    jar.matches(".*(junit|opentest4j|apiguardian)[^/]*\\.jar")
                        && !jar.contains("surefire"))
            .map(jar -> '"' + jar + '"')
            .collect(Collectors.joining(", "));
    Files.copy(Built.AGENT, folder.resolve("uncontend.jar"));
    Files.writeString(folder.resolve("settings.gradle.kts"), "");
    Files.writeString(
        folder.resolve("build.gradle.kts"),
        "plugins { java }\ndependencies { testImplementation(files("
            + junit
            + ")) }\ntasks.test { useJUnitPlatform() }\n"
            + furtherScript);
  }

  Run test(String className, String source) throws IOException {
    Files.writeString(
        Files.createDirectories(folder.resolve("src/test/java")).resolve(className + ".java"),
        source);
    return Tools.run(
        folder, "gradle", "--offline", "--no-daemon", "--gradle-user-home=home", "test");
  }
}
