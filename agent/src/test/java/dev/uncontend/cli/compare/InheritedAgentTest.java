package dev.uncontend.cli.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InheritedAgentTest {
  @TempDir Path folder;

  @Test
  void onlyThisAgentIsRemovedWhateverItsJarIsCalled() throws IOException {
    String ours = agent("my profiler.jar", "dev.uncontend.boot.Agent");
    String other = "'" + agent("uncontend-like.jar", "org.other.Agent") + "'";
    Map<String, String> environment = new HashMap<>();
    environment.put("JAVA_TOOL_OPTIONS", "-Da='b  c' \"" + ours + "=stripe\" " + other);
    environment.put("JDK_JAVA_OPTIONS", "'" + ours + "'");
    environment.put("_JAVA_OPTIONS", "-Xmx1g\t'" + ours + "'=quiet");

    InheritedAgent.removeFrom(environment);

    assertThat(environment)
        .isEqualTo(Map.of("JAVA_TOOL_OPTIONS", "-Da='b  c' " + other, "_JAVA_OPTIONS", "-Xmx1g"));
  }

  private String agent(String name, String premain) throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest.getMainAttributes().putValue("Premain-Class", premain);
    Path jar = folder.resolve(name);
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    return "-javaagent:" + jar;
  }
}
