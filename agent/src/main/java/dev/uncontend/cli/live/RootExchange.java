package dev.uncontend.cli.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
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
 *   <li>Every folder is held open, so renaming or replacing it has no effect. Moving and deleting
 *       an entry follow no link.
 * </ul>
 */
final class RootExchange extends Exchange {
  private static final int OPEN_TO_OTHERS = 0b000_111_111;
  private static final int GROUP_WRITES = 0b000_010_000;
  private static final int OTHERS_WRITE = 0b000_000_010;

  private final Owner user;
  private final Path vault;

  private RootExchange(Owner user, Path vault, Path localFolder, Path folder, CleanUp cleanUp)
      throws IOException {
    super(localFolder, folder, folder.resolve(JAR_FILE), cleanUp);
    this.user = user;
    this.vault = vault;
  }

  static Exchange create(
      Target target, Owner user, List<String> files, Path ownJar, CleanUp cleanUp)
      throws IOException {
    PinnedFolder temporary = openTemporary(target, user, cleanUp);
    PinnedFolder vault = createVault(temporary, cleanUp);
    Path staged = Files.createTempDirectory(vault.path, "uncontend-");
    Path name = staged.getFileName();
    Path local = cleanUp.add(vault.child(name)).path;
    cleanUp.addEntriesOf(local);
    for (String file : files) {
      user.takeOwnershipOf(makePrivate(Files.createFile(local.resolve(file))));
    }
    // The jar is always copied, since this process cannot tell whether the user may read it.
    user.takeOwnershipOf(makePrivate(Files.copy(ownJar, local.resolve(JAR_FILE))));
    // This opens the request and the answer, and so must come before the folder leaves the vault.
    Exchange exchange =
        new RootExchange(user, vault.path, local, target.temporary.resolve(name), cleanUp);

    user.takeOwnershipOf(staged);
    cleanUp.addFile(Files.move(staged, temporary.path.resolve(name), ATOMIC_MOVE));
    cleanUp.addEntriesOf(local);
    return exchange;
  }

  /**
   * Opens the JVM's {@code /tmp}. In a container it must not be a link, which could lead root into
   * the host's folders. The user must be able to write to it, because it could be a mount of any
   * folder that the user can see.
   */
  private static PinnedFolder openTemporary(Target target, Owner user, CleanUp cleanUp)
      throws IOException {
    PinnedFolder temporary;
    if (isSameFile(target.localPathOf(target.temporary), target.temporary)) {
      temporary = cleanUp.add(PinnedFolder.open(target.temporary));
    } else {
      PinnedFolder root = cleanUp.add(PinnedFolder.open(target.localPathOf(Path.of("/"))));
      temporary = cleanUp.add(root.child(target.temporary.getFileName()));
    }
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
  private static PinnedFolder createVault(PinnedFolder parent, CleanUp cleanUp) throws IOException {
    Path created = Files.createTempDirectory(parent.path, "uncontend-root-");
    cleanUp.addFile(created);
    PinnedFolder folder = cleanUp.add(parent.child(created.getFileName()));
    try (Stream<Path> entries = Files.list(folder.path)) {
      if (attribute(folder.path, "uid") != Owner.ROOT
          || (attribute(folder.path, "mode") & OPEN_TO_OTHERS) != 0
          || entries.findAny().isPresent()) {
        throw new IOException("a new folder there is not private to root");
      }
    }
    cleanUp.addEntriesOf(folder.path);
    return folder;
  }

  private static int attribute(Path file, String name) throws IOException {
    return (Integer) Files.getAttribute(file, "unix:" + name);
  }

  @Override
  String read(String name) throws IOException {
    Path taken = vault.resolve(name);
    try {
      Files.move(localFolder.resolve(name), taken, ATOMIC_MOVE);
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
}
