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
        .atMost(results.ratio("agent", "jfr"), 0.4);
    table
        .row(what + ": ms more", "no agent")
        .medians(results.median("agent"), results.median("none"), "ms")
        .floor(results.difference("again", "agent"))
        .show(results.difference("agent", "none"));
  }

  static void springBoot(Options options, Table table) {
    List<String> stripe = Java.agent("quiet,stripe");
    Results results =
        new Turns()
            .add("none", () -> boot(Java.NO_AGENT))
            .add("agent", () -> boot(stripe) - (hello(stripe) - hello(Java.NO_AGENT)))
            .add("again", () -> boot(Java.NO_AGENT))
            .take(options.rounds(10));
    table
        .row("Spring Boot, start to exit under `stripe`, less the fixed cost", "no agent")
        .medians(results.median("agent"), results.median("none"), "ms")
        .floor(results.ratio("again", "none"))
        .atMost(results.ratio("agent", "none"), 1.05);
  }

  private static double boot(List<String> flags) {
    List<String> jars = List.of("spring-boot", "yammer-meter");
    return Java.time(Java.program(flags, jars, "company.BootShop", "start"));
  }

  private static double hello(List<String> flags) {
    return Java.time(Java.program(flags, List.of(), "java8.Hello", 0));
  }
}
