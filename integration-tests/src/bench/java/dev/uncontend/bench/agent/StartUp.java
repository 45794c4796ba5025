package dev.uncontend.bench.agent;

import dev.uncontend.bench.Options;
import java.util.List;

/** Whole runs of programs that do little but start. */
final class StartUp {
  private StartUp() {}

  static void trivial(Options options, Table table) {
    Turns turns = new Turns().add("jfr", () -> hello(List.of("-XX:StartFlightRecording")));
    Sides.withAgain().forEach((side, flags) -> turns.add(side, () -> hello(flags)));
    Results results = turns.take(options.rounds(20));
    for (String side : Sides.UNDER_AGENT) {
      String what = "a trivial program, start to exit, " + side;
      table
          .row(what, "JFR")
          .medians(results.median(side), results.median("jfr"), "ms")
          .atMost(results.ratio(side, "jfr"), 0.35);
      table
          .row(what + ": ms more", "no agent")
          .medians(results.median(side), results.median(Sides.NO_AGENT), "ms")
          .floor(results.difference(Sides.AGAIN, Sides.NO_AGENT))
          .show(results.difference(side, Sides.NO_AGENT));
    }
  }

  static void springBoot(Options options, Table table) {
    Turns turns = new Turns();
    Sides.withAgain()
        .forEach(
            (side, flags) ->
                turns.add(
                    side,
                    () ->
                        boot(flags) - (flags.isEmpty() ? 0 : hello(flags) - hello(Java.NO_AGENT))));
    Results results = turns.take(options.rounds(15));
    Sides.addBaseline(results);
    for (String side : Sides.UNDER_AGENT) {
      table
          .row("Spring Boot, start to exit " + side + ", less the fixed cost", "no agent")
          .medians(results.median(side), results.median(Sides.BASELINE), "ms")
          .floor(results.ratio(Sides.AGAIN, Sides.NO_AGENT))
          .atMost(results.ratio(side, Sides.BASELINE), 1.05);
    }
  }

  private static double boot(List<String> flags) {
    List<String> jars = List.of("spring-boot", "yammer-meter");
    return Java.time(Java.program(flags, jars, "company.BootShop", "start"));
  }

  private static double hello(List<String> flags) {
    return Java.time(Java.program(flags, List.of(), "java8.Hello", 0));
  }
}
