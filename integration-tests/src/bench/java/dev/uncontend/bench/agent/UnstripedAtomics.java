package dev.uncontend.bench.agent;

import dev.uncontend.bench.Options;
import java.util.List;

/** What one thread pays for atomics that are never striped, while other counters are. */
final class UnstripedAtomics {
  private static final int OPERATIONS = 3_000_000;
  private static final int WARM_UP_TURNS = 5;
  private static final int TURNS = 7;
  private static final int MAXIMUM_ATTEMPTS = 50;
  private static final List<String> LOOPS =
      List.of("private-add", "private-read", "short-lived", "locked", "locked-in-turn");
  private static final String STRIPED = " striped";
  private static final String PLAIN = " plain";

  /** How many other counters are contended before each slice, so that they have stripes. */
  private final int others;

  private UnstripedAtomics(int others) {
    this.others = others;
  }

  static void measure(Options options, Table table) {
    for (int others : List.of(4, 1000)) {
      Results results = new UnstripedAtomics(others).takeRounds(options);
      for (String loop : LOOPS) {
        table
            .row(
                "never striped, " + loop + ", while " + others + " others are: ns more", "no agent")
            .medians(results.median(loop + STRIPED), results.median(loop + PLAIN), "ns")
            .show(results.difference(loop + STRIPED, loop + PLAIN));
      }
    }
  }

  private Results takeRounds(Options options) {
    Results results = new Results();
    for (int round = 0; round < options.rounds(3); round++) {
      try (WarmJvm striped = fork(Side.STRIPE_ONLY.flags(options));
          WarmJvm plain = fork(Java.NO_AGENT)) {
        for (String loop : LOOPS) {
          new Turns()
              .add(STRIPED, () -> nanosBesideStripes(striped, loop))
              .add(PLAIN, () -> nanosAfterContention(plain, loop))
              .addRound(results, loop, WARM_UP_TURNS, TURNS);
        }
      }
    }
    return results;
  }

  private static WarmJvm fork(List<String> flags) {
    return new WarmJvm(
        Java.program(Java.with(flags, Java.RAW_FIELDS), List.of(), "bench.BesideStripes"));
  }

  /** A slice counts only if the others were striped both before and after it. */
  private double nanosBesideStripes(WarmJvm jvm, String loop) {
    for (int attempt = 0; attempt < MAXIMUM_ATTEMPTS; attempt++) {
      contendForOthers(jvm);
      if (othersAreStriped(jvm)) {
        double nanos = jvm.nanosEach(loop, 1, OPERATIONS);
        if (othersAreStriped(jvm)) {
          return nanos;
        }
      }
    }
    throw new IllegalStateException(others + " other counters did not stay striped for " + loop);
  }

  private double nanosAfterContention(WarmJvm jvm, String loop) {
    contendForOthers(jvm);
    return jvm.nanosEach(loop, 1, OPERATIONS);
  }

  private void contendForOthers(WarmJvm jvm) {
    jvm.slice("counters-" + others, 2, OPERATIONS);
  }

  /** Of a thousand, a few are always between one set of stripes and the next. */
  private boolean othersAreStriped(WarmJvm jvm) {
    return Java.value(jvm.slice("count-striped", 1, others), "striped") > 0.9 * others;
  }
}
