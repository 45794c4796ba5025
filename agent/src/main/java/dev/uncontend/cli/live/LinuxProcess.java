package dev.uncontend.cli.live;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Decides from {@code /proc} whether a process is safe to attach to. An attach begins with SIGQUIT,
 * which kills most programs, and makes a JVM that cannot answer print its threads on stdout.
 */
final class LinuxProcess {
  private static final long SIGQUIT = 1 << 2;
  private static final long MAX_OPTION_FILE_BYTES = 16 << 20;
  private static final String DISABLE = "-XX:+DisableAttachMechanism";
  private static final String ENABLE = "-XX:-DisableAttachMechanism";

  private final long pid;
  private final Path folder;

  LinuxProcess(long pid) {
    this.pid = pid;
    this.folder = Path.of("/proc", Long.toString(pid));
  }

  static boolean isAvailable() {
    return Files.exists(Path.of("/proc/self/maps"));
  }

  /** The root of the file system as the process sees it, which differs in a container. */
  Path root() {
    return folder.resolve("root");
  }

  /** The user and group of the process, or empty if this process has the same user. */
  Optional<Owner> otherUser() throws IOException {
    String status = read(folder.resolve("status"));
    Owner owner = new Owner(effectiveId(status, "Uid"), effectiveId(status, "Gid"));
    return owner.uid == ownUid() ? Optional.empty() : Optional.of(owner);
  }

  private static int ownUid() throws IOException {
    return effectiveId(read(Path.of("/proc/self/status")), "Uid");
  }

  private static int effectiveId(String status, String name) {
    return Integer.parseUnsignedInt(field(status, name, 1));
  }

  /** Why it is not safe to attach and what to do about it, or empty if it is safe. */
  Optional<String> obstacle() {
    try {
      return Optional.of(findObstacle()).filter(obstacle -> !obstacle.isEmpty());
    } catch (IOException e) {
      return Optional.of(
          "cannot inspect process "
              + pid
              + " ("
              + e.getMessage()
              + "); run this as its user, in its container");
    }
  }

  private String findObstacle() throws IOException {
    String status = read(folder.resolve("status"));
    String process = "process " + pid;
    String group = field(status, "Tgid", 0);
    if (!group.equals(Long.toString(pid))) {
      return pid + " is a thread; give the id of its process, " + group;
    }
    int self = ownUid();
    if (self != Owner.ROOT && self != effectiveId(status, "Uid")) {
      String user = Files.getOwner(folder).getName();
      return process + " belongs to another user; run this with sudo -u " + user + ", or as root";
    }
    if (!read(folder.resolve("maps")).contains("/libjvm.so")) {
      return process + " is not a JVM but " + field(status, "Name", 0) + "; 'list' shows the JVMs";
    }
    if (field(status, "State", 0).equalsIgnoreCase("T")) {
      return process + " is suspended; resume it with kill -CONT " + pid;
    }
    List<String> arguments = jvmArguments();
    if (arguments.lastIndexOf(DISABLE) > arguments.lastIndexOf(ENABLE)) {
      return AttachErrors.attachDisabled(pid);
    }
    boolean handles = (Long.parseUnsignedLong(field(status, "SigCgt", 0), 16) & SIGQUIT) != 0;
    return handles || isListening()
        ? ""
        : process + " does not accept an attach yet; try again once it has started";
  }

  /** Under {@code -Xrs} a JVM does not handle SIGQUIT, but opens its socket at the start. */
  private boolean isListening() throws IOException {
    return Files.exists(attachSocket());
  }

  /**
   * The path of the JVM's attach socket, which may not exist yet. Its name has the process id in
   * the JVM's own namespace.
   */
  Path attachSocket() throws IOException {
    String own = field(read(folder.resolve("status")), "NSpid", -1);
    return root().resolve("tmp/.java_pid" + (own.isEmpty() ? pid : own));
  }

  /** The JVM's arguments in the order in which it applies them, with option files expanded. */
  private List<String> jvmArguments() throws IOException {
    List<String> environment = List.of(read(folder.resolve("environ")).split("\0", -1));
    List<String> words = new ArrayList<>();
    words.addAll(variable(environment, "JAVA_TOOL_OPTIONS="));
    words.addAll(variable(environment, "JDK_JAVA_OPTIONS="));
    words.addAll(List.of(read(folder.resolve("cmdline")).split("\0", -1)));
    words.addAll(variable(environment, "_JAVA_OPTIONS="));
    List<String> arguments = new ArrayList<>();
    for (String word : words) {
      String name = word.replaceFirst("^(@|-XX:VMOptionsFile=)", "");
      Path file = name.equals(word) ? null : fileNamed(name);
      arguments.addAll(file != null && isOptionFile(file) ? split(read(file)) : List.of(word));
    }
    return arguments;
  }

  /**
   * The target's user chooses the name. Files in {@code /proc} and the like have size 0, and
   * reading one may never end.
   */
  private static boolean isOptionFile(Path file) throws IOException {
    long size = Files.isRegularFile(file) ? Files.size(file) : 0;
    return size > 0 && size <= MAX_OPTION_FILE_BYTES;
  }

  private Path fileNamed(String name) {
    return Path.of(folder + (name.startsWith("/") ? "/root" : "/cwd/") + name);
  }

  private static List<String> variable(List<String> environment, String prefix) {
    return environment.stream()
        .filter(entry -> entry.startsWith(prefix))
        .findFirst()
        .map(entry -> split(entry.substring(prefix.length())))
        .orElse(List.of());
  }

  private static List<String> split(String options) {
    return List.of(options.split("[\\s\"']+", -1));
  }

  /** One word of a line of {@code status}, or "" if there is none. Index -1 is the last word. */
  private static String field(String status, String name, int index) {
    return status
        .lines()
        .filter(line -> line.startsWith(name + ":"))
        .map(line -> line.substring(name.length() + 1).strip().split("\\s+", -1))
        .map(words -> words[index < 0 ? words.length - 1 : index])
        .findFirst()
        .orElse("");
  }

  private static String read(Path file) throws IOException {
    return new String(Files.readAllBytes(file), ISO_8859_1);
  }
}
