package dev.uncontend.cli.compare;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Owns the child processes and a private folder for their files. The processes are killed and the
 * folder is deleted at the end, or on Ctrl-C.
 */
final class Workspace implements AutoCloseable {
  private final Path folder;
  private final List<Child> children = new ArrayList<>();
  private boolean closed;

  private Workspace(Path folder) {
    this.folder = folder;
  }

  static Workspace open() throws IOException {
    Workspace workspace = new Workspace(Files.createTempDirectory("uncontend-compare-"));
    Runtime.getRuntime().addShutdownHook(new Thread(workspace::close, "uncontend-cleanup"));
    return workspace;
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  RunOutput output(String role) {
    return new RunOutput(file(role + ".log"));
  }

  /** The output replaces that of the previous child in the same role. */
  synchronized Child start(String role, ProcessBuilder builder) throws IOException {
    if (closed) {
      throw new IOException("interrupted");
    }
    Child child = new Child(role, builder, output(role));
    children.add(child);
    return child;
  }

  synchronized boolean isClosed() {
    return closed;
  }

  @Override
  public synchronized void close() {
    closed = true;
    children.forEach(Child::close);
    File[] files = folder.toFile().listFiles();
    for (File file : files == null ? new File[0] : files) {
      file.delete();
    }
    folder.toFile().delete();
  }
}
