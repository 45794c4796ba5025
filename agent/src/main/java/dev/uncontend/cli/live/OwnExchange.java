package dev.uncontend.cli.live;

import dev.uncontend.config.Message;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The exchange with a JVM of this process's own user, who alone can enter the folder. */
final class OwnExchange implements Exchange {
  /** The folder as this process and as the JVM name it. */
  private final Path ours;

  private final Path theirs;
  private final Path jar;

  private OwnExchange(Target target, Path created, List<String> files, Path ownJar)
      throws IOException {
    theirs = target.temporary.resolve(created.getFileName());
    // A path through /proc would end with the JVM, and with it the way to the last report.
    ours = Folders.isSameFile(created, theirs) ? theirs : created;
    for (String name : files) {
      Folders.makePrivate(Files.createFile(ours.resolve(name)));
    }
    // The JVM splits the jar's path at the first '='.
    if (Folders.isSameFile(ownJar, target.reach(ownJar)) && ownJar.toString().indexOf('=') < 0) {
      jar = ownJar;
    } else {
      Folders.makePrivate(Files.copy(ownJar, ours.resolve(JAR_FILE)));
      jar = theirs.resolve(JAR_FILE);
    }
  }

  static Exchange create(Target target, List<String> files, Path ownJar) throws IOException {
    Path created = Files.createTempDirectory(target.reach(target.temporary), "uncontend-");
    try {
      return new OwnExchange(target, created, files, ownJar);
    } catch (IOException e) {
      delete(created);
      throw e;
    }
  }

  @Override
  public Path folder() {
    return theirs;
  }

  @Override
  public Path jar() {
    return jar;
  }

  @Override
  public void send(Message request) throws IOException {
    request.write(ours.resolve(Message.REQUEST_FILE));
    new Message().write(ours.resolve(Message.ANSWER_FILE));
  }

  @Override
  public Message answer() throws IOException {
    return Message.read(ours.resolve(Message.ANSWER_FILE));
  }

  @Override
  public String read(String name) {
    try {
      return Files.readString(ours.resolve(name));
    } catch (IOException goneWithItsContainer) {
      return "";
    }
  }

  @Override
  public void close() {
    delete(ours);
  }

  private static void delete(Path folder) {
    Folders.empty(folder);
    folder.toFile().delete();
  }
}
