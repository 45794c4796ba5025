package dev.uncontend.bench.agent;

import dev.uncontend.bench.Options;
import java.util.List;

/** Whole runs of programs that do little but start. */
final class StartUp {
  private StartUp() {}

  static void trivial(Options options, Table table) {
    Results results =
        new Turns()
            .add("jfr", () -> hello(List.of("-XX:StartFlightRecording")))
            .add("agent", () -> hello(Java.agent("")))
            .add("again", () -> hello(Java.agent("")))
            .add("none", () -> hello(Java.NO_AGENT))
            .take(options.rounds(10));
    String what = "a trivial program, start to exit";
    table
        .row(what, "JFR")
        .medians(results.median("agent"), results.median("jfr"), "ms")
        .floor(results.ratio("again", "agent"))
        .atMost(results.ratio("agent", "jfr"), 0.6);
    table
        .row(what + ": ms more", "no agent")
        .medians(results.median("agent"), results.median("none"), "ms")
        .floor(results.difference("again", "agent"))
        .show(results.difference("agent", "none"));
  }

  private static double hello(List<String> flags) {
    return Java.time(Java.program(flags, List.of(), "java8.Hello", 0));
  }
}
