package dev.uncontend.cli.live;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SecureDirectoryStream;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;

/**
 * An open folder on Linux, with a path under {@code /proc/self/fd} that leads to it even if it is
 * renamed or replaced. That path allows two things that {@link SecureDirectoryStream} does not:
 * creating a folder, and setting an owner by number.
 */
final class PinnedFolder implements Closeable {
  final Path path;

  private final SecureDirectoryStream<Path> stream;

  private PinnedFolder(SecureDirectoryStream<Path> stream, Path path) {
    this.stream = stream;
    this.path = path;
  }

  /** Follows links, so the path must be one that no other user can change. */
  @SuppressWarnings("StreamResourceLeak") // The result closes it.
  static PinnedFolder open(Path folder) throws IOException {
    return pin(Files.newDirectoryStream(folder));
  }

  /** Opens a folder in this one, and fails if that name is a symbolic link. */
  PinnedFolder child(Path name) throws IOException {
    return pin(stream.newDirectoryStream(name, NOFOLLOW_LINKS));
  }

  private static PinnedFolder pin(DirectoryStream<Path> opened) throws IOException {
    try {
      if (!(opened instanceof SecureDirectoryStream)) {
        throw new IOException("this system cannot hold a folder open");
      }
      SecureDirectoryStream<Path> stream = (SecureDirectoryStream<Path>) opened;
      Object key =
          stream.getFileAttributeView(BasicFileAttributeView.class).readAttributes().fileKey();
      return new PinnedFolder(stream, descriptorOf(key));
    } catch (IOException e) {
      opened.close();
      throw e;
    }
  }

  private static Path descriptorOf(Object key) throws IOException {
    try (DirectoryStream<Path> descriptors = Files.newDirectoryStream(Path.of("/proc/self/fd"))) {
      for (Path descriptor : descriptors) {
        if (Files.isDirectory(descriptor)
            && key.equals(Files.readAttributes(descriptor, BasicFileAttributes.class).fileKey())) {
          return descriptor;
        }
      }
    }
    throw new IOException("/proc/self/fd does not show an open folder");
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }
}
