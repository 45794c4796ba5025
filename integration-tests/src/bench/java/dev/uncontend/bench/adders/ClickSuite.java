package dev.uncontend.bench.adders;

import static java.util.Objects.requireNonNull;

import dev.uncontend.bench.Options;
import dev.uncontend.bench.Suite;
import java.io.PrintStream;
import java.util.List;

/** The click experiment: threads increment one counter in a plain loop, outside JMH. */
public final class ClickSuite implements Suite {
  @Override
  public void run(Options options, PrintStream out) throws InterruptedException {
    List<String> names = options.select(Loops.over(new Counters()).keySet());
    int increments = options.increments(1_000_000);
    int rounds = options.rounds(5);
    for (int threads : options.threads(50)) {
      Scores scores = new Scores(threads);
      // Round 0 lets the compiler finish.
      for (int round = 0; round <= rounds; round++) {
        for (String name : names) {
          Contender contender = requireNonNull(Loops.over(new Counters()).get(name));
          CpuClock clock = contender.race(threads, increments);
          if (round > 0) {
            scores.record(name, clock.wallNanos() / 1e6, clock.coresUsed());
          }
        }
      }
      out.printf(
          "threads: %d, increments each: %,d, rounds: %d; every total is right%n%n",
          threads, increments, rounds);
      scores.print(out, "ms");
    }
  }
}
