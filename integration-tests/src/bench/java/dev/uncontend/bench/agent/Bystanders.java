package dev.uncontend.bench.agent;

import dev.uncontend.bench.Options;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the agent costs code that it cannot help: in speed, in stack, and in the JIT's work. */
final class Bystanders {
  private static final int OPERATIONS = 4096 * 2000;

  /** Outlasts the agent's first window, and the recompilation that follows it. */
  private static final long WARM_UP_NANOS = 2_500_000_000L;

  private static final Pattern C1_TASK =
      Pattern.compile(
          "(?s)<task [^>]*DroppedResults mix [^>]*level='3'[^>]*stamp='([\\d.]+)'>.*?<task_done [^>]*nmsize='(\\d+)'[^>]*stamp='([\\d.]+)'");

  private Bystanders() {}

  static void loops(Options options, Table table) {
    for (String loop : List.of("add", "handle", "lock", "future")) {
      Results results = new Results();
      for (int round = 0; round < options.rounds(6); round++) {
        round(loop, results);
      }
      Sides.addBaseline(results);
      for (String side : Sides.UNDER_AGENT) {
        table
            .row("an uncontended loop, " + loop + ", " + side, "no agent")
            .medians(results.median(side), results.median(Sides.BASELINE), "ns")
            .floor(results.ratio(Sides.AGAIN, Sides.NO_AGENT))
            .atMost(results.ratio(side, Sides.BASELINE), 1.03);
      }
    }
  }

  private static void round(String loop, Results results) {
    List<WarmJvm> jvms = new ArrayList<>();
    try {
      Turns turns = new Turns();
      int operations = loop.equals("future") ? OPERATIONS / 4 : OPERATIONS;
      Sides.withAgain()
          .forEach(
              (side, flags) -> {
                WarmJvm jvm = new WarmJvm(Java.program(flags, List.of(), "bench.Uncontended"));
                jvms.add(jvm);
                turns.add(side, () -> jvm.nanosEach(loop, 1, operations));
              });
      for (long start = System.nanoTime(); System.nanoTime() - start < WARM_UP_NANOS; ) {
        turns.take(1);
      }
      turns.addRound(results, "", 1, 9);
    } finally {
      jvms.forEach(WarmJvm::close);
    }
  }

  static void recursion(Options options, Table table) {
    Results results =
        each(
            options,
            flags ->
                Java.value(
                    Java.run(
                        Java.program(Java.with(flags, "-Xbatch"), List.of(), "bench.DeepWalks")),
                    "depth"));
    for (String side : Sides.UNDER_AGENT) {
      table
          .row("the least depth of a recursion with a counter, " + side, "no agent")
          .medians(results.median(side), results.median(Sides.BASELINE), "calls")
          .atLeast(results.ratio(side, Sides.BASELINE), 0.75);
    }
  }

  static void compilation(Options options, Table table) {
    Results bytes = each(options, flags -> Double.parseDouble(compileWithC1(flags).group(2)));
    Results millis =
        each(
            options,
            flags -> {
              Matcher task = compileWithC1(flags);
              return 1e3 * (Double.parseDouble(task.group(3)) - Double.parseDouble(task.group(1)));
            });
    for (String side : Sides.UNDER_AGENT) {
      table
          .row("C1's code for a method with no atomic, " + side, "no agent")
          .medians(bytes.median(side), bytes.median(Sides.BASELINE), "bytes")
          .atMost(bytes.ratio(side, Sides.BASELINE), 1.001);
      table.row("its time: ms more", "no agent").show(millis.difference(side, Sides.NO_AGENT));
    }
  }

  private static Matcher compileWithC1(List<String> flags) {
    Java.run(
        Java.program(
            Java.with(
                flags,
                "-Xbatch",
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:+LogCompilation",
                "-XX:LogFile=jit.xml"),
            List.of(),
            "bench.DroppedResults"));
    try {
      Matcher task = C1_TASK.matcher(Files.readString(Java.file("jit.xml")));
      if (!task.find()) {
        throw new IllegalStateException(
            "C1 did not compile the method; see " + Java.file("jit.xml"));
      }
      return task;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Results each(Options options, ToDoubleFunction<List<String>> measurement) {
    Turns turns = new Turns();
    Sides.withAgain()
        .forEach((side, flags) -> turns.add(side, () -> measurement.applyAsDouble(flags)));
    Results results = turns.take(options.rounds(3));
    Sides.addBaseline(results);
    return results;
  }
}
