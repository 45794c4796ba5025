package dev.uncontend.bench.agent;

import com.fasterxml.jackson.databind.JsonNode;
import dev.uncontend.bench.Options;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;

/** The profiler's own work, and what that does to the programs that it watches. */
final class ProfilerWork {

  private static final Pattern COMPILED_BY_C2 =
      Pattern.compile("<nmethod [^>]*?compiler='c2'[^>]*? size='(\\d+)'[^>]*?method='(\\S+) ");

  private ProfilerWork() {}

  static void inTomcat(Options options, Table table) {
    List<String> flags =
        Java.with(
            Java.agent("quiet,out=work.json"),
            "-XX:+UnlockDiagnosticVMOptions",
            "-XX:+LogCompilation",
            "-XX:LogFile=compilation.log");
    Results results = new Results();
    for (int round = 0; round < options.rounds(3); round++) {
      Java.run(Java.program(flags, List.of("app-tomcat"), "cases.TomcatShop", 2, 300_000));
      JsonNode report = Java.takeJson("work.json");
      results.add(
          "stacks", report.required("samples").asDouble() / report.required("seconds").asDouble());
      results.add("code", kilobytesOfAgentCode());
    }
    table.row("stacks a second in the long Tomcat job", "").atMost(results.mean("stacks"), 20);
    table
        .row("kilobytes that C2 compiled for the agent in it", "")
        .atMost(results.mean("code"), 120);
  }

  private static double kilobytesOfAgentCode() {
    try {
      return COMPILED_BY_C2
              .matcher(Files.readString(Java.file("compilation.log"), StandardCharsets.ISO_8859_1))
              .results()
              .filter(method -> method.group(2).matches(".*[uU]ncontend.*"))
              .mapToLong(method -> Long.parseLong(method.group(1)))
              .sum()
          / 1e3;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void onContendedLoops(Options options, Table table) {
    compareSpeed(
        "a read after every 100 adds",
        flags -> ContendedLoops.rate(flags, "read-every", 100),
        options,
        table);
    compareLibrary("Hazelcast's near cache", Libraries::nearCache, options, table);
    compareLibrary(
        "Geode's statistics",
        (flags, count) ->
            Java.program(flags, List.of("geode-statistics"), "cases.GeodeStatistics", 2, count),
        options,
        table);
  }

  private static void compareLibrary(
      String what,
      BiFunction<List<String>, Integer, List<String>> command,
      Options options,
      Table table) {
    int operations =
        3 * Libraries.operationsInASecond(count -> command.apply(Java.NO_AGENT, count));
    compareSpeed(
        what,
        flags -> Libraries.rate(command.apply(flags, operations), operations),
        options,
        table);
  }

  private static void compareSpeed(
      String what, ToDoubleFunction<List<String>> rate, Options options, Table table) {
    Results results =
        new Turns()
            .add(Side.BASELINE, () -> rate.applyAsDouble(Java.NO_AGENT))
            .add("profiled", () -> rate.applyAsDouble(Java.agent("quiet")))
            .take(options.rounds(8));
    table
        .row(what + ", profiled: speed", "no agent")
        .medians(results.median("profiled") / 1e6, results.median(Side.BASELINE) / 1e6, "M/s")
        .atLeast(results.ratio("profiled", Side.BASELINE), 0.95);
  }

  static void onCrowdedCores(Options options, Table table) {
    Results results =
        new Turns()
            .add(Side.BASELINE, () -> secondsUntilCompiled(Java.NO_AGENT))
            .add("profiled", () -> secondsUntilCompiled(Java.agent("quiet")))
            .take(options.rounds(12));
    table
        .row(
            "more seconds until a loop among 50 busy threads for each core is compiled", "no agent")
        .medians(results.median("profiled"), results.median(Side.BASELINE), "s")
        .atMost(results.difference("profiled", Side.BASELINE), 1);
  }

  private static double secondsUntilCompiled(List<String> flags) {
    return Java.value(Java.run(Java.program(flags, List.of(), "bench.CrowdedLoop", 5)), "seconds");
  }
}
