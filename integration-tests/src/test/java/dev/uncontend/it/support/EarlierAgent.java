package dev.uncontend.it.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** Another agent, which runs before this one if its flag comes first. */
public final class EarlierAgent {
  private EarlierAgent() {}

  /** The flag that runs the {@code premain} of a class, which must be on the class path. */
  public static String flag(String agentClass) throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest.getMainAttributes().putValue("Premain-Class", agentClass);
    Path jar = Built.scratch().resolve("earlier.jar");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    return "-javaagent:" + jar;
  }
}
