package dev.uncontend.cli.live;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A link from this process's {@code /tmp} to a JVM's attach socket, for the length of one call.
 * Some JDKs look in the JVM's own {@code /tmp} only if it also has its own process ids, and so miss
 * a service under systemd's {@code PrivateTmp}.
 */
final class SocketLink {
  private final @Nullable Path link;

  private SocketLink(@Nullable Path link) {
    this.link = link;
  }

  /** Makes no link where none is needed. */
  static SocketLink to(long pid) {
    Path ours = Path.of("/tmp", ".java_pid" + pid);
    try {
      if (LinuxProcess.isAvailable()) {
        Path theirs = new LinuxProcess(pid).attachSocket();
        if (theirs.endsWith(ours.getFileName())
            && !Folders.isSameFile(theirs.resolveSibling("."), Path.of("/tmp"))) {
          return new SocketLink(Files.createSymbolicLink(ours, theirs));
        }
      }
    } catch (IOException takenOrReadOnly) {
      // Other JDKs need no link, and the attach reports its own failure.
    }
    return new SocketLink(null);
  }

  void remove() {
    if (link != null) {
      link.toFile().delete();
    }
  }
}
