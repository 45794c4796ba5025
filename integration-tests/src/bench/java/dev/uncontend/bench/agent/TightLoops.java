package dev.uncontend.bench.agent;

import dev.uncontend.bench.Options;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Loops of nothing but atomic operations, where the agent's cost and gain are at their largest. */
final class TightLoops {
  private static final int OPERATIONS = 3_000_000;
  private static final int WARM_UP_TURNS = 5;
  private static final int TURNS = 7;
  private static final int MOST_FIGHTS = 50;
  private static final String OURS = ":ours";
  private static final String THEIRS = ":theirs";
  private static final String AGAIN = ":again";

  private TightLoops() {}

  /** The best of some slices with no agent, since a disturbance can only make a slice slower. */
  static double uncontendedAddNanos() {
    double best = Double.POSITIVE_INFINITY;
    try (WarmJvm jvm = fork(Java.NO_AGENT)) {
      for (int i = 0; i < WARM_UP_TURNS + 4 * TURNS; i++) {
        best = Math.min(best, Java.value(jvm.slice("private-add", 1, OPERATIONS), "nanos"));
      }
    }
    return best / OPERATIONS;
  }

  /** Each number of other counters has JVMs of its own. */
  static void neverStriped(Options options, Table table) {
    for (int others : List.of(4, 1000)) {
      List<Loop> loops = new ArrayList<>();
      for (String name :
          List.of("private-add", "private-read", "short-lived", "locked", "locked-in-turn")) {
        String label =
            "never striped, " + name.replace("private-", "") + ", while " + others + " others are";
        Loop loop = new Loop(label + (isLocked(name) ? ": time" : ": ns more"), name, name, 1);
        loop.others = others;
        loops.add(loop);
      }
      Results results = measure(options, "quiet,stripe", loops);
      for (Loop loop : loops) {
        if (isLocked(loop.ours)) {
          timeRows(table, "no agent", 1.2, List.of(loop), results);
        } else {
          loop.row(table, "no agent", results)
              .floor(results.difference(loop.label + AGAIN, loop.label + THEIRS))
              .atMost(results.difference(loop.label + OURS, loop.label + THEIRS), 1);
        }
      }
    }
  }

  private static boolean isLocked(String loop) {
    return loop.startsWith("locked");
  }

  static void striped(Options options, Table table) {
    List<Loop> loops = new ArrayList<>();
    loops.add(new Loop("adds under `stripe`, 1 thread: speed", "add", "add", 1));
    for (int threads : options.threads(2)) {
      String rest = " under `stripe`, " + threads(threads) + ": speed";
      loops.add(new Loop("adds that are never read" + rest, "add", "long-adder", threads));
      for (int period : List.of(4096, 512, 128, 16, 1)) {
        String name = "read-every-" + period;
        loops.add(new Loop("a read for every " + period + " adds" + rest, name, name, threads));
      }
    }
    Results results = measure(options, "quiet,stripe", loops);
    for (Loop loop : loops) {
      boolean adder = loop.theirs.equals("long-adder");
      loop.row(table, adder ? "`LongAdder`" : "`AtomicLong`", results)
          .floor(results.ratio(loop.label + THEIRS, loop.label + AGAIN))
          .atLeast(results.ratio(loop.label + THEIRS, loop.label + OURS), adder ? 1.2 : 0.95);
    }
  }

  /** Each shape has JVMs of its own, since counters of another would crowd the table. */
  static void repairs(Options options, Table table) {
    Map<String, String> shapes = new LinkedHashMap<>();
    shapes.put("returned", "a result that is returned through an interface, and dropped,");
    shapes.put("reference", "adds through a method reference");
    shapes.put("buckets", "eight elements of an `AtomicLongArray`");
    shapes.put("cloneable", "an updater field of a `Cloneable` object");
    shapes.put("many", "256 counters");
    shapes.forEach(
        (name, what) -> {
          Loop loop =
              new Loop(what + " under `stripe`, 2 threads: speed", name, name + "-by-hand", 2);
          Results results = measure(options, "quiet,stripe,updaters=*", List.of(loop));
          loop.row(table, "`LongAdder`s", results)
              .floor(results.ratio(loop.label + THEIRS, loop.label + AGAIN))
              .atLeast(results.ratio(loop.label + THEIRS, loop.label + OURS), 1);
        });
  }

  private static void timeRows(
      Table table, String beside, double most, List<Loop> loops, Results results) {
    for (Loop loop : loops) {
      loop.row(table, beside, results)
          .floor(results.ratio(loop.label + AGAIN, loop.label + THEIRS))
          .atMost(results.ratio(loop.label + OURS, loop.label + THEIRS), most);
    }
  }

  private static Results measure(Options options, String agentOptions, List<Loop> loops) {
    Results results = new Results();
    for (int round = 0; round < options.rounds(6); round++) {
      try (WarmJvm ours = fork(Java.agent(agentOptions));
          WarmJvm theirs = fork(Java.NO_AGENT);
          WarmJvm again = fork(Java.NO_AGENT)) {
        for (Loop loop : loops) {
          new Turns()
              .add(OURS, () -> loop.runUnderAgent(ours))
              .add(THEIRS, () -> loop.runWithNoAgent(theirs))
              .add(AGAIN, () -> loop.runWithNoAgent(again))
              .addRound(results, loop.label, WARM_UP_TURNS, TURNS);
        }
      }
    }
    return results;
  }

  private static WarmJvm fork(List<String> flags) {
    return new WarmJvm(Java.program(Java.with(flags, Java.RAW_FIELDS), List.of(), "bench.Loops"));
  }

  static String threads(int count) {
    return count + (count == 1 ? " thread" : " threads");
  }

  /** One row: a loop under the agent, and the loop that it is compared with. */
  private static final class Loop {
    final String label;
    final String ours;
    final String theirs;
    final int threads;

    /** How many other counters are fought over first, so that they have stripes meanwhile. */
    int others;

    Loop(String label, String ours, String theirs, int threads) {
      this.label = label;
      this.ours = ours;
      this.theirs = theirs;
      this.threads = threads;
    }

    /** A slice counts only if the others were striped both before and after it. */
    double runUnderAgent(WarmJvm jvm) {
      if (others == 0) {
        return nanosEach(jvm, ours, threads);
      }
      for (int fight = 0; fight < MOST_FIGHTS; fight++) {
        fightOverOthers(jvm);
        if (othersAreStriped(jvm)) {
          double nanos = nanosEach(jvm, ours, threads);
          if (othersAreStriped(jvm)) {
            return nanos;
          }
        }
      }
      throw new IllegalStateException("the other counters did not stay striped for: " + label);
    }

    double runWithNoAgent(WarmJvm jvm) {
      if (others > 0) {
        fightOverOthers(jvm);
      }
      return nanosEach(jvm, theirs, threads);
    }

    private static double nanosEach(WarmJvm jvm, String name, int threads) {
      return jvm.nanosEach(name, threads, OPERATIONS * 2 / Math.max(2, threads));
    }

    private void fightOverOthers(WarmJvm jvm) {
      jvm.slice("counters-" + others, 2, OPERATIONS);
    }

    /** Of a thousand, a few are always between one set of stripes and the next. */
    private boolean othersAreStriped(WarmJvm jvm) {
      return Java.value(jvm.slice("count-striped", 1, others), "striped") > 0.9 * others;
    }

    Table.Row row(Table table, String beside, Results results) {
      return table
          .row(label, beside)
          .medians(results.median(label + OURS), results.median(label + THEIRS), "ns");
    }
  }
}
