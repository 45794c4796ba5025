package dev.uncontend.bench.agent;

import dev.uncontend.bench.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/**
 * The whole CPU time of a fixed job, start and report included, in applications with no contention.
 */
final class Applications {
  private static final List<String> PARTS = List.of("jit", "gc", "agent");

  private Applications() {}

  static void tomcat(Options options, Table table) {
    measure(
        options,
        table,
        "Tomcat, 100,000 requests from a cold start",
        1.05,
        List.of("app-tomcat"),
        "cases.TomcatShop",
        2,
        50_000);
  }

  static void crowd(Options options, Table table) {
    measure(
        options,
        table,
        "one busy thread and 1,000 idle ones",
        1.08,
        List.of(),
        "bench.ParkedCrowd",
        1000,
        5_000_000_000L);
  }

  static void others(Options options, Table table) {
    measure(
        options,
        table,
        "Jackson and Kryo on one thread",
        1.08,
        List.of("serializers", "jackson"),
        "company.RoundTrips",
        1_800_000);
    measure(
        options,
        table,
        "two H2 databases on two threads",
        1.08,
        List.of("app-tomcat"),
        "bench.PrivateDatabases",
        2,
        250_000);
  }

  private static void measure(
      Options options,
      Table table,
      String what,
      double most,
      List<String> jars,
      String mainClass,
      Object... sizes) {
    List<Object> arguments = new ArrayList<>(List.of("com.example." + mainClass));
    arguments.addAll(List.of(sizes));
    Results parts = new Results();
    Turns turns = new Turns();
    Sides.withAgain()
        .forEach(
            (side, flags) ->
                turns.add(
                    side,
                    () ->
                        cpuSeconds(
                            Java.program(flags, jars, "bench.CpuByThread", arguments.toArray()),
                            side,
                            parts)));
    Results results = turns.take(options.rounds(8));
    Sides.addBaseline(results);
    for (String side : Sides.UNDER_AGENT) {
      table
          .row(what + ", " + side + ": all CPU", "no agent")
          .medians(results.median(side), results.median(Sides.BASELINE), "s")
          .floor(results.ratio(Sides.AGAIN, Sides.NO_AGENT))
          .atMost(results.ratio(side, Sides.BASELINE), most);
    }
    for (String side : List.of(Sides.NO_AGENT, Sides.PROFILED, Sides.STRIPED)) {
      StringJoiner split = new StringJoiner("; ");
      PARTS.forEach(
          part ->
              split.add(
                  String.format(Locale.ROOT, "%s %.2f s", part, parts.median(side + part) / 1e3)));
      table.row(what + ", " + side + ": by thread", "").show(split.toString());
    }
  }

  private static double cpuSeconds(List<String> command, String side, Results parts) {
    double before = Java.cpuSecondsOfChildren();
    String output = Java.run(command);
    PARTS.forEach(part -> parts.add(side + part, Java.value(output, part)));
    return Java.cpuSecondsOfChildren() - before;
  }
}
