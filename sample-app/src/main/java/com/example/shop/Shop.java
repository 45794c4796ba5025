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
    Workers workers = new Workers(options.threads);
    long start = System.nanoTime();
    for (Scenario scenario : options.scenarios) {
      out.println(scenario.key() + ": " + scenario.run(workers, options.share()));
    }
    out.println("millis=" + TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start));
    return 0;
  }
}
