package dev.uncontend.cli.live;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;

/** The steps that close and delete what an {@link Exchange} has opened and created. */
final class CleanUp {
  private final Deque<Closeable> steps = new ArrayDeque<>();

  <T extends Closeable> T add(T step) {
    steps.push(step);
    return step;
  }

  void addFile(Path file) {
    steps.push(() -> Files.delete(file));
  }

  /** This step deletes what it can. It follows no link and enters no subfolder. */
  void addEntriesOf(Path folder) {
    steps.push(
        () -> {
          File[] files = folder.toFile().listFiles();
          for (File file : files == null ? new File[0] : files) {
            file.delete();
          }
        });
  }

  /** Runs all steps, the latest first. */
  void run() {
    while (!steps.isEmpty()) {
      try {
        steps.pop().close();
      } catch (IOException changedByTheUser) {
        // What the user has moved or filled is theirs to delete. The other steps still apply.
      }
    }
  }
}
