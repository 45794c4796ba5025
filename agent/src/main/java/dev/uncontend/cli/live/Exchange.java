package dev.uncontend.cli.live;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.uncontend.config.Message;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;

/**
 * The temporary folder through which this process and a JVM talk. This class serves a JVM of the
 * same user, and {@link RootExchange} adds what root needs to deal safely with another user's.
 */
class Exchange {
  /** The name of the agent's jar, if the folder holds a copy. */
  static final String JAR_FILE = "uncontend.jar";

  private static final int MAX_FILE_BYTES = 256 << 20;

  // The paths of the folder and the agent's jar as the JVM sees them, which may be in a container.
  final Path folder;
  final Path jar;

  /** The folder's path as this process sees it. */
  final Path localFolder;

  private final SeekableByteChannel request;
  private final SeekableByteChannel answer;

  /** Opens the request and the answer, which must exist. They are never opened by name again. */
  Exchange(Path localFolder, Path folder, Path jar, CleanUp cleanUp) throws IOException {
    this.localFolder = localFolder;
    this.folder = folder;
    this.jar = jar;
    request = cleanUp.add(Files.newByteChannel(localFolder.resolve(Message.REQUEST_FILE), WRITE));
    answer =
        cleanUp.add(Files.newByteChannel(localFolder.resolve(Message.ANSWER_FILE), READ, WRITE));
  }

  static Exchange forSameUser(Target target, List<String> files, Path ownJar, CleanUp cleanUp)
      throws IOException {
    Path created = Files.createTempDirectory(target.localPathOf(target.temporary), "uncontend-");
    Path folder = target.temporary.resolve(created.getFileName());
    // A path through /proc vanishes when the JVM exits, and the last report would be out of reach.
    Path local = isSameFile(created, folder) ? folder : created;
    cleanUp.addFile(local);
    cleanUp.addEntriesOf(local);
    for (String name : files) {
      makePrivate(Files.createFile(local.resolve(name)));
    }
    // The JVM needs a copy if it cannot see this jar, or if it would cut the path at an '='.
    if (isSameFile(ownJar, target.localPathOf(ownJar)) && !ownJar.toString().contains("=")) {
      return new Exchange(local, folder, ownJar, cleanUp);
    }
    makePrivate(Files.copy(ownJar, local.resolve(JAR_FILE)));
    return new Exchange(local, folder, folder.resolve(JAR_FILE), cleanUp);
  }

  /** Writes the request, and empties the answer. */
  final void send(Message message) throws IOException {
    Channels.newOutputStream(request.truncate(0)).write(message.toBytes());
    answer.truncate(0);
  }

  final Message answer() throws IOException {
    return Message.of(readAll(Channels.newInputStream(answer.position(0))));
  }

  /** The text of a report that the agent has written, or an empty string if there is none. */
  String read(String name) throws IOException {
    try {
      return Files.readString(localFolder.resolve(name));
    } catch (IOException goneWithItsContainer) {
      return "";
    }
  }

  static byte[] readAll(InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(MAX_FILE_BYTES);
    if (in.read() >= 0) {
      throw new IOException("a file there is longer than " + (MAX_FILE_BYTES >> 20) + " MB");
    }
    return bytes;
  }

  static boolean isSameFile(Path one, Path other) throws IOException {
    return Files.exists(one) && Files.exists(other) && Files.isSameFile(one, other);
  }

  static Path makePrivate(Path file) throws IOException {
    if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    }
    return file;
  }
}
