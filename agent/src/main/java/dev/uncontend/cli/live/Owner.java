package dev.uncontend.cli.live;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A Linux user and group, by number: those of a container often have no name on its host. */
final class Owner {
  static final int ROOT = 0;

  final int uid;
  final int gid;

  Owner(int uid, int gid) {
    this.uid = uid;
    this.gid = gid;
  }

  void takeOwnershipOf(Path file) throws IOException {
    Files.setAttribute(file, "unix:gid", gid, NOFOLLOW_LINKS);
    Files.setAttribute(file, "unix:uid", uid, NOFOLLOW_LINKS);
  }
}
