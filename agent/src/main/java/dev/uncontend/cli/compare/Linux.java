package dev.uncontend.cli.compare;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/** Asks Linux what the JDK cannot say about child processes. Other systems give no answers. */
final class Linux {
  private static final double TICKS_PER_SECOND = 100;

  // Fields of /proc/PID/stat, counted from the one after the command's name.
  private static final int STATE = 0;
  private static final int SESSION = 3;
  private static final int CHILDREN_USER_TICKS = 13;
  private static final int CHILDREN_SYSTEM_TICKS = 14;

  private Linux() {}

  /**
   * Runs the command under {@code setsid}. The session id then identifies all its descendants, even
   * after the command itself has exited.
   */
  static List<String> inOwnSession(List<String> command) {
    List<String> words = new ArrayList<>(command);
    for (String setsid : List.of("/usr/bin/setsid", "/bin/setsid")) {
      if (Files.isExecutable(Path.of(setsid))) {
        words.add(0, setsid);
        break;
      }
    }
    return words;
  }

  /** The processes that still run in the session which the given process started. */
  static List<ProcessHandle> session(long leader) {
    return ProcessHandle.allProcesses()
        .filter(
            process -> {
              List<String> stat = stat(process);
              return !stat.isEmpty()
                  && Long.parseLong(stat.get(SESSION)) == leader
                  && !stat.get(STATE).equals("Z");
            })
        .collect(Collectors.toList());
  }

  /** The CPU time of all ended children of this JVM, and of the children they waited for. */
  static OptionalDouble endedChildrenCpuSeconds() {
    List<String> stat = stat(ProcessHandle.current());
    if (stat.isEmpty()) {
      return OptionalDouble.empty();
    }
    long user = Long.parseLong(stat.get(CHILDREN_USER_TICKS));
    long system = Long.parseLong(stat.get(CHILDREN_SYSTEM_TICKS));
    return OptionalDouble.of((user + system) / TICKS_PER_SECOND);
  }

  private static List<String> stat(ProcessHandle process) {
    try {
      String line = Files.readString(Path.of("/proc/" + process.pid() + "/stat"), ISO_8859_1);
      String[] fields = line.substring(line.lastIndexOf(')') + 1).strip().split(" ", -1);
      return fields.length > CHILDREN_SYSTEM_TICKS ? List.of(fields) : List.of();
    } catch (IOException e) {
      return List.of();
    }
  }
}
