package dev.uncontend.cli.live;

import com.sun.tools.attach.AgentInitializationException;
import com.sun.tools.attach.AgentLoadException;
import com.sun.tools.attach.AttachNotSupportedException;
import com.sun.tools.attach.VirtualMachine;
import com.sun.tools.attach.VirtualMachineDescriptor;
import dev.uncontend.cli.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;

/** The calls that need the {@code jdk.attach} module. Without it this class cannot be linked. */
final class AttachApi {
  private AttachApi() {}

  /** The JVMs that {@code jps} would list, each with its main class and arguments. */
  static Map<Long, String> listedJvms() {
    Map<Long, String> jvms = new TreeMap<>();
    for (VirtualMachineDescriptor jvm : VirtualMachine.list()) {
      if (jvm.id().matches("\\d{1,18}")) {
        jvms.put(Long.parseLong(jvm.id()), jvm.displayName());
      }
    }
    return jvms;
  }

  static Properties systemProperties(long pid) {
    Properties properties = new Properties();
    whileAttached(pid, jvm -> properties.putAll(jvm.getSystemProperties()));
    return properties;
  }

  /** Returns once the agent's entry point has returned. */
  static void loadAgent(long pid, Path jar, Path argument) {
    whileAttached(pid, jvm -> jvm.loadAgent(jar.toString(), argument.toString()));
  }

  private static void whileAttached(long pid, Action action) {
    Optional<Path> link = linkToSocket(pid);
    try {
      VirtualMachine jvm = VirtualMachine.attach(Long.toString(pid));
      try {
        action.run(jvm);
      } finally {
        jvm.detach();
      }
    } catch (AttachNotSupportedException
        | AgentLoadException
        | AgentInitializationException
        | IOException
        | InternalError e) {
      throw Failure.ofAction(AttachErrors.of(pid, e));
    } finally {
      link.ifPresent(path -> path.toFile().delete());
    }
  }

  /**
   * Links the JVM's attach socket into this process's {@code /tmp}, if the JVM has another one.
   * Some JDKs look in the JVM's own {@code /tmp} only if it also has its own process ids, and so
   * miss a service that runs under systemd's {@code PrivateTmp}.
   */
  private static Optional<Path> linkToSocket(long pid) {
    Path ours = Path.of("/tmp", ".java_pid" + pid);
    try {
      if (LinuxProcess.isAvailable()) {
        Path theirs = new LinuxProcess(pid).attachSocket();
        if (theirs.endsWith(ours.getFileName())
            && !Exchange.isSameFile(theirs.resolveSibling("."), Path.of("/tmp"))) {
          return Optional.of(Files.createSymbolicLink(ours, theirs));
        }
      }
    } catch (IOException takenOrReadOnly) {
      // Other JDKs need no link, and the attach reports its own failure.
    }
    return Optional.empty();
  }

  private interface Action {
    void run(VirtualMachine jvm)
        throws IOException, AgentLoadException, AgentInitializationException;
  }
}
