package dev.uncontend.bench.agent;

import dev.uncontend.bench.Options;
import java.util.List;

/** What each role's advice gains when it is applied by hand, with no agent. */
final class Advice {
  private static final int OPERATIONS = 6_400_000;
  private static final String ROLES =
      "counter gauge sequence cursor maximum sum stamp lock refcount limit queue";

  private Advice() {}

  static void gains(Options options, Table table) {
    for (String role : ROLES.split(" ", -1)) {
      Results results =
          new Turns()
              .add("before", () -> nanos(role, "before"))
              .add("after", () -> nanos(role, "after"))
              .take(options.rounds(6));
      table
          .row("the advice for a `" + role + "`, 2 threads: speed", "the loop as found")
          .medians(results.median("after"), results.median("before"), "ns")
          .atLeast(results.ratio("before", "after"), 1);
    }
  }

  private static double nanos(String role, String side) {
    return Java.value(
            Java.run(
                Java.program(Java.NO_AGENT, List.of(), "bench.Advised", role, side, 2, OPERATIONS)),
            "nanos")
        / OPERATIONS;
  }
}
