package dev.uncontend.cli.live;

import dev.uncontend.cli.Failure;
import dev.uncontend.cli.Inputs;
import dev.uncontend.config.Message;
import dev.uncontend.model.Report;
import dev.uncontend.report.ReportFile;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Optional;

/**
 * Talks to the agent in a JVM through a folder that only its owner can enter. Each request loads
 * the agent's jar with that folder as the argument, so nothing listens in between.
 */
final class Channel implements AutoCloseable {
  final Target target;

  /** The folder as this process and as the JVM name it. */
  private final Path ours;

  private final Path theirs;
  private final File jar;

  private Channel(Target target, Path created) throws IOException, URISyntaxException {
    this.target = target;
    this.theirs = target.temporary.resolve(created.getFileName());
    // A path through /proc would end with the JVM, and with it the way to the last report.
    this.ours = isSameFile(created, theirs) ? theirs : created;
    for (String name : List.of(Message.REQUEST_FILE, Message.ANSWER_FILE, Message.REPORT_FILE)) {
      makePrivate(Files.createFile(ours.resolve(name)));
    }
    Path own = Path.of(Channel.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    // The JVM splits the jar's path at the first '='.
    if (isSameFile(own, target.reach(own)) && own.toString().indexOf('=') < 0) {
      jar = own.toFile();
    } else {
      makePrivate(Files.copy(own, ours.resolve("uncontend.jar")));
      jar = theirs.resolve("uncontend.jar").toFile();
    }
  }

  static Channel to(long pid) {
    Target target = Target.of(pid);
    Path created = null;
    try {
      created = Files.createTempDirectory(target.reach(target.temporary), "uncontend-");
      return new Channel(target, created);
    } catch (IOException | URISyntaxException e) {
      if (created != null) {
        delete(created);
      }
      throw Failure.ofAction(
          "cannot write to " + target.temporary + " of process " + pid + ": " + e);
    }
  }

  private static boolean isSameFile(Path one, Path other) throws IOException {
    return Files.exists(one) && Files.exists(other) && Files.isSameFile(one, other);
  }

  private static void makePrivate(Path file) throws IOException {
    if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    }
  }

  /** Returns the answer, or fails with the agent's reason for refusing. */
  Message ask(String action, Message request) {
    if (!target.isAlive()) {
      // Its id may belong to another process by now, which must not be signalled.
      throw Failure.ofAction("process " + target.pid + " has exited");
    }
    try {
      request.with(Message.ACTION, action).with(Message.FOLDER, new File("").getAbsolutePath());
      request.write(ours.resolve(Message.REQUEST_FILE));
      new Message().write(ours.resolve(Message.ANSWER_FILE));
      AttachApi.loadAgent(target.pid, jar, theirs.toString());
      Message answer = Message.read(ours.resolve(Message.ANSWER_FILE));
      if (!answer.get(Message.ERROR).isEmpty()) {
        throw Failure.ofAction("process " + target.pid + ": " + answer.get(Message.ERROR));
      }
      if (answer.get(Message.STATE).isEmpty()) {
        throw Failure.ofAction("process " + target.pid + " did not answer; its stderr says why");
      }
      return answer;
    } catch (IOException e) {
      throw Failure.ofAction("cannot use " + ours + ": " + ReportFile.cause(e));
    }
  }

  /** The latest report that the agent has sent. */
  Optional<Report> report() {
    try {
      return Optional.of(Files.readString(ours.resolve(Message.REPORT_FILE)))
          .filter(json -> !json.isEmpty())
          .map(json -> Inputs.parse("the report of process " + target.pid, json));
    } catch (IOException goneWithItsContainer) {
      return Optional.empty();
    }
  }

  /** Asks for the report, and fails if there is none. */
  Report fetch(String action) {
    Message answer = ask(action, new Message());
    String absent =
        answer.get(Message.STATE).equals("none")
            ? "the agent is not running in it; begin with start or attach"
            : answer.get(Message.WARNING);
    return report().orElseThrow(() -> Failure.ofAction("process " + target.pid + ": " + absent));
  }

  @Override
  public void close() {
    delete(ours);
  }

  private static void delete(Path folder) {
    File[] files = folder.toFile().listFiles();
    for (File file : files == null ? new File[0] : files) {
      file.delete();
    }
    folder.toFile().delete();
  }
}
