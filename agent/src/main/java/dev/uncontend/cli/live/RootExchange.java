package dev.uncontend.cli.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.uncontend.config.Message;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Root's exchange with another user's JVM. That user owns the folder and can put a link in place of
 * any name in it, or of the folder itself. So root opens and changes files only in a second folder,
 * the vault, which no one else can enter:
 *
 * <ul>
 *   <li>The folder is made, filled and given to the user inside the vault, and then moved out.
 *   <li>The request and the answer are opened before that, and stay open.
 *   <li>A report is a new file each time. It is moved into the vault, and checked there.
 *   <li>Every folder is held open, so renaming it misleads nothing. Moving and deleting an entry
 *       follow no link.
 * </ul>
 */
final class RootExchange implements Exchange {
  private static final int MAX_FILE_BYTES = 256 << 20;
  private static final int OPEN_TO_OTHERS = 0b000_111_111;
  private static final int GROUP_WRITES = 0b000_010_000;
  private static final int OTHERS_WRITE = 0b000_000_010;

  private final Owner user;

  /** The clean-up steps that {@link #close} runs, the latest first. */
  private final Deque<Closeable> undo;

  private final Path vault;
  private final Path localPath;
  private final Path pathInJvm;
  private final SeekableByteChannel request;
  private final SeekableByteChannel answer;

  private RootExchange(
      Target target, Owner user, List<String> files, Path ownJar, Deque<Closeable> undo)
      throws IOException {
    this.user = user;
    this.undo = undo;
    PinnedFolder temporary = openTemporary(target);
    PinnedFolder pinnedVault = createVault(temporary);
    vault = pinnedVault.path;
    Path staged = Files.createTempDirectory(vault, "uncontend-");
    localPath = closeLater(pinnedVault.child(staged.getFileName())).path;
    undo.push(() -> Folders.empty(localPath));
    for (String name : files) {
      giveToUser(Files.createFile(localPath.resolve(name)));
    }
    // Always copy the jar, since this process cannot tell whether the user may read the original.
    giveToUser(Files.copy(ownJar, localPath.resolve(JAR_FILE)));
    request = closeLater(Files.newByteChannel(localPath.resolve(Message.REQUEST_FILE), WRITE));
    answer = closeLater(Files.newByteChannel(localPath.resolve(Message.ANSWER_FILE), READ, WRITE));
    user.takeOwnershipOf(staged);
    Path published = temporary.path.resolve(staged.getFileName());
    Files.move(staged, published, ATOMIC_MOVE);
    undo.push(
        () -> {
          Folders.empty(localPath);
          Files.delete(published);
        });
    pathInJvm = target.temporary.resolve(staged.getFileName());
  }

  static Exchange create(Target target, Owner user, List<String> files, Path ownJar)
      throws IOException {
    Deque<Closeable> undo = new ArrayDeque<>();
    try {
      return new RootExchange(target, user, files, ownJar, undo);
    } catch (IOException e) {
      closeAll(undo);
      throw e;
    }
  }

  /**
   * Opens the JVM's {@code /tmp}. In a container it must not be a link, which could lead root into
   * the host's folders. The user must be able to write to it, because it could be a mount of any
   * folder that the user can see.
   */
  private PinnedFolder openTemporary(Target target) throws IOException {
    PinnedFolder temporary =
        Folders.isSameFile(target.localPathOf(target.temporary), target.temporary)
            ? closeLater(PinnedFolder.open(target.temporary))
            : closeLater(
                closeLater(PinnedFolder.open(target.localPathOf(Path.of("/"))))
                    .child(target.temporary.getFileName()));
    int mode = attribute(temporary.path, "mode");
    if ((mode & OTHERS_WRITE) == 0
        && attribute(temporary.path, "uid") != user.uid
        && ((mode & GROUP_WRITES) == 0 || attribute(temporary.path, "gid") != user.gid)) {
      throw new IOException("its user may not write there");
    }
    return temporary;
  }

  /**
   * Creates the vault and then verifies it. If the parent lacks the sticky bit, the user could have
   * swapped the new folder before it was opened.
   */
  private PinnedFolder createVault(PinnedFolder parent) throws IOException {
    Path created = Files.createTempDirectory(parent.path, "uncontend-root-");
    undo.push(() -> Files.delete(created));
    PinnedFolder folder = closeLater(parent.child(created.getFileName()));
    try (Stream<Path> entries = Files.list(folder.path)) {
      if (attribute(folder.path, "uid") != Owner.ROOT
          || (attribute(folder.path, "mode") & OPEN_TO_OTHERS) != 0
          || entries.findAny().isPresent()) {
        throw new IOException("a new folder there is not private to root");
      }
    }
    undo.push(() -> Folders.empty(folder.path));
    return folder;
  }

  private <T extends Closeable> T closeLater(T resource) {
    undo.push(resource);
    return resource;
  }

  private void giveToUser(Path file) throws IOException {
    Folders.makePrivate(file);
    user.takeOwnershipOf(file);
  }

  private static int attribute(Path file, String name) throws IOException {
    return (Integer) Files.getAttribute(file, "unix:" + name);
  }

  @Override
  public Path folder() {
    return pathInJvm;
  }

  @Override
  public Path jar() {
    return pathInJvm.resolve(JAR_FILE);
  }

  @Override
  public void send(Message message) throws IOException {
    Channels.newOutputStream(request.truncate(0)).write(message.toBytes());
    answer.truncate(0);
  }

  @Override
  public Message answer() throws IOException {
    return Message.of(readAll(Channels.newInputStream(answer.position(0))));
  }

  @Override
  public String read(String name) throws IOException {
    Path taken = vault.resolve(name);
    try {
      Files.move(localPath.resolve(name), taken, ATOMIC_MOVE);
    } catch (NoSuchFileException nothingNew) {
      if (!Files.exists(taken, NOFOLLOW_LINKS)) {
        return "";
      }
    }
    // This rejects a hard link to another user's file, since a link has the file's owner.
    Map<String, Object> found =
        Files.readAttributes(taken, "unix:uid,isRegularFile", NOFOLLOW_LINKS);
    if (!found.equals(Map.of("uid", user.uid, "isRegularFile", true))) {
      throw new IOException(name + " is not a file of that process's user");
    }
    try (InputStream in = Files.newInputStream(taken, NOFOLLOW_LINKS)) {
      return new String(readAll(in), UTF_8);
    }
  }

  private static byte[] readAll(InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(MAX_FILE_BYTES);
    if (in.read() >= 0) {
      throw new IOException("a file there is longer than " + (MAX_FILE_BYTES >> 20) + " MB");
    }
    return bytes;
  }

  @Override
  public void close() {
    closeAll(undo);
  }

  private static void closeAll(Deque<Closeable> undo) {
    while (!undo.isEmpty()) {
      try {
        undo.pop().close();
      } catch (IOException changedByTheUser) {
        // What the user has moved or filled is theirs to delete; the other steps still apply.
      }
    }
  }
}
