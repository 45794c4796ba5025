package com.example.shop;

import java.io.PrintStream;
import java.util.concurrent.TimeUnit;

/** Runs the chosen scenarios. Only the last line, {@code millis=}, differs from run to run. */
public final class Shop {
  private Shop() {}

  public static void main(String[] args) throws InterruptedException {
    System.exit(run(args, System.out, System.err));
  }

  static int run(String[] args, PrintStream out, PrintStream err) throws InterruptedException {
    Options options;
    try {
      options = Options.parse(args);
    } catch (IllegalArgumentException e) {
      err.println("sample-app: " + e.getMessage());
      err.print(Options.usage());
      return 2;
    }
    if (options.help) {
      out.print(Options.usage());
      return 0;
    }
    long start = System.nanoTime();
    for (Scenario scenario : options.scenarios) {
      out.println(scenario.key() + ": " + run(scenario, options));
    }
    out.println("millis=" + TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start));
    return 0;
  }

  /**
   * Runs a scenario once, or as often as {@code --side-by-side} takes. A busy machine can run the
   * threads of a short scenario one after the other, which leaves no contention to find.
   */
  private static String run(Scenario scenario, Options options) throws InterruptedException {
    // A session is opened only once, so its threads never fight however long they go on.
    if (options.sideBySideMillis == 0 || scenario == Scenario.SESSIONS) {
      return scenario.run(new Workers(options.threads), options.share());
    }
    Overlap overlap = new Overlap(options.threads);
    Workers workers = new Workers(options.threads, overlap);
    String totals;
    do {
      totals = scenario.run(workers, options.share());
    } while (overlap.millis() < options.sideBySideMillis);
    return totals;
  }
}
