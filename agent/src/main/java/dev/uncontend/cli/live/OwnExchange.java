package dev.uncontend.cli.live;

import dev.uncontend.config.Message;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The exchange with a JVM that runs as the same user as this process. */
final class OwnExchange implements Exchange {
  /** The folder's path as this process sees it. */
  private final Path localPath;

  private final Path pathInJvm;
  private final Path jar;

  private OwnExchange(Target target, Path created, List<String> files, Path ownJar)
      throws IOException {
    pathInJvm = target.temporary.resolve(created.getFileName());
    // Avoid a path through /proc if possible. It vanishes when the JVM exits, and the last report
    // would then be out of reach.
    localPath = Folders.isSameFile(created, pathInJvm) ? pathInJvm : created;
    for (String name : files) {
      Folders.makePrivate(Files.createFile(localPath.resolve(name)));
    }
    // The JVM needs a copy if it cannot see this jar, or if it would cut the path at an '='.
    if (Folders.isSameFile(ownJar, target.localPathOf(ownJar))
        && ownJar.toString().indexOf('=') < 0) {
      jar = ownJar;
    } else {
      Folders.makePrivate(Files.copy(ownJar, localPath.resolve(JAR_FILE)));
      jar = pathInJvm.resolve(JAR_FILE);
    }
  }

  static Exchange create(Target target, List<String> files, Path ownJar) throws IOException {
    Path created = Files.createTempDirectory(target.localPathOf(target.temporary), "uncontend-");
    try {
      return new OwnExchange(target, created, files, ownJar);
    } catch (IOException e) {
      delete(created);
      throw e;
    }
  }

  @Override
  public Path folder() {
    return pathInJvm;
  }

  @Override
  public Path jar() {
    return jar;
  }

  @Override
  public void send(Message request) throws IOException {
    request.write(localPath.resolve(Message.REQUEST_FILE));
    new Message().write(localPath.resolve(Message.ANSWER_FILE));
  }

  @Override
  public Message answer() throws IOException {
    return Message.read(localPath.resolve(Message.ANSWER_FILE));
  }

  @Override
  public String read(String name) {
    try {
      return Files.readString(localPath.resolve(name));
    } catch (IOException goneWithItsContainer) {
      return "";
    }
  }

  @Override
  public void close() {
    delete(localPath);
  }

  private static void delete(Path folder) {
    Folders.empty(folder);
    folder.toFile().delete();
  }
}
