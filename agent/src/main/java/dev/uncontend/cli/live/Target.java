package dev.uncontend.cli.live;

import dev.uncontend.cli.Failure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;

/** A running JVM that has been found safe to attach to. */
final class Target {
  private static final double JAVA_11_CLASS_FILES = 55;

  final long pid;

  /** The folder for temporary files, as the JVM sees it. */
  final Path temporary;

  private final ProcessHandle process;

  private Target(ProcessHandle process, Path temporary) {
    this.pid = process.pid();
    this.process = process;
    this.temporary = temporary;
  }

  /** Fails unless it is safe to attach to the process. It sends no signal before that check. */
  static Target of(long pid) {
    requireAttachModule();
    ProcessHandle process =
        ProcessHandle.of(pid)
            .filter(found -> pid > 0)
            .orElseThrow(
                () -> Failure.ofAction("there is no process " + pid + "; 'list' shows the JVMs"));
    Optional<String> obstacle = obstacle(pid);
    if (obstacle.isPresent()) {
      throw Failure.ofAction(obstacle.get());
    }
    Properties properties = AttachApi.systemProperties(pid);
    if (Double.parseDouble(properties.getProperty("java.class.version")) < JAVA_11_CLASS_FILES) {
      throw Failure.ofAction(
          "process "
              + pid
              + " runs Java "
              + properties.getProperty("java.version")
              + ", and the agent needs Java 11 or later");
    }
    // On Linux the attach itself has just shown that /tmp is writable.
    String temporary =
        LinuxProcess.isAvailable() ? "/tmp" : properties.getProperty("java.io.tmpdir");
    return new Target(process, Path.of(temporary));
  }

  /** The JVMs that {@link #of} would try, each with its command. */
  static Map<Long, String> all() {
    requireAttachModule();
    Map<Long, String> jvms = new TreeMap<>(AttachApi.listedJvms());
    if (LinuxProcess.isAvailable()) {
      // The attach API does not list a JVM that runs with -XX:-UsePerfData.
      ProcessHandle.allProcesses()
          .forEach(each -> jvms.putIfAbsent(each.pid(), each.info().commandLine().orElse("")));
      jvms.keySet().removeIf(pid -> obstacle(pid).isPresent());
    }
    jvms.remove(ProcessHandle.current().pid());
    return jvms;
  }

  private static Optional<String> obstacle(long pid) {
    if (LinuxProcess.isAvailable()) {
      return new LinuxProcess(pid).obstacle();
    }
    return AttachApi.listedJvms().containsKey(pid)
        ? Optional.empty()
        : Optional.of(
            "process " + pid + " is not a JVM, or belongs to another user; 'list' shows the JVMs");
  }

  private static void requireAttachModule() {
    if (ModuleLayer.boot().findModule("jdk.attach").isEmpty()) {
      throw Failure.ofAction(AttachErrors.NO_ATTACH_MODULE);
    }
  }

  /** The JVM's user, or empty if this process has the same user. */
  Optional<Owner> otherUser() throws IOException {
    return LinuxProcess.isAvailable() ? new LinuxProcess(pid).otherUser() : Optional.empty();
  }

  /** A zombie process counts as alive for the JDK, but has no command. */
  boolean isAlive() {
    return process.isAlive() && process.info().command().isPresent();
  }

  /** Where this process finds an absolute path of the JVM, which may be in a container. */
  Path localPathOf(Path theirs) {
    return LinuxProcess.isAvailable()
        ? Path.of(new LinuxProcess(pid).root() + theirs.toString())
        : theirs;
  }
}
