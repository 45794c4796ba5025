package dev.uncontend.bench.agent;

import dev.uncontend.bench.Options;
import java.util.ArrayList;
import java.util.List;

/**
 * How often {@code check --shared} fails the textbook bug and passes its fixes, on an idle host and
 * on a busy one.
 */
final class Gate {
  private static final int RUNS = 20;

  private Gate() {}

  static void verdicts(Options options, Table table) {
    judge("idle", options.rounds(RUNS), table);
    List<Process> rivals = new ArrayList<>();
    try {
      for (int core = 0; core < Runtime.getRuntime().availableProcessors(); core++) {
        rivals.add(Java.start(List.of("sh", "-c", "while :; do :; done")));
      }
      judge("beside a busy process for each core", options.rounds(RUNS), table);
    } finally {
      rivals.forEach(Process::destroyForcibly);
    }
  }

  private static void judge(String host, int runs, Table table) {
    for (String field : List.of("atomic", "late", "longAdder", "striped", "exact")) {
      int expected = field.equals("atomic") || field.equals("late") ? 1 : 0;
      int right = 0;
      for (int run = 0; run < runs; run++) {
        Java.run(
            Java.program(
                Java.with(Java.agent("quiet,out=gate.json"), "-Dhits=5000000"),
                List.of(),
                "rollout.Textbook",
                field));
        List<String> check =
            Java.java(
                List.of(), "-jar", Java.agentJar().toString(), "check", "gate.json", "--shared");
        if (expected == 0) {
          check.add("--require=*." + field);
        }
        right += Java.start(check).onExit().join().exitValue() == expected ? 1 : 0;
      }
      table
          .row(field + ", " + host + ": " + (expected == 0 ? "passes" : "fails"), "")
          .atLeast(right, runs, runs);
    }
  }
}
