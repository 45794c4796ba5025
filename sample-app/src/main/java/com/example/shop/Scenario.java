package com.example.shop;

import java.util.Locale;

/** What the shop can run. The numbers of requests keep two cores busy for about three seconds. */
enum Scenario {
  CLICKS("a click counter on an AtomicLong", 300_000_000, Clicks::run),
  ZEROS("a parallel count of the zeros in a large array", 300_000_000, Stock::run),
  BANK("a public volatile int, changed through a field updater", 100_000_000, Bank::run),
  SESSIONS("one-time initialisation through a reference updater", 1_000_000, Session::run),
  SPINLOCK("a spin lock on an AtomicReference", 150_000_000, Ledger::run),
  MAXIMUM("a maximum kept by a compare-and-set loop", 200_000_000, LargestOrder::run),
  IDS("an ID generator", 250_000_000, OrderIds::run),
  GAUGE("an up/down gauge of requests in flight", 130_000_000, InFlight::run),
  QUOTA("a counter that every request also reads", 130_000_000, Quota::run),
  HEARTBEAT("a value that every request overwrites", 250_000_000, Heartbeat::run),
  VISITS("a count that is returned, and ignored by the caller", 250_000_000, Visits::run),
  HISTOGRAM("buckets in an AtomicLongArray", 200_000_000, Histogram::run),
  FLAG("a flag that every request sets again", 250_000_000, OpenSign::run),
  TALLIES("per-thread counters, busy but private", 400_000_000, Tally::run);

  final String summary;
  private final long requests;

  @SuppressWarnings("ImmutableEnumChecker") // Each is a reference to a static method.
  private final Script script;

  /** Serves the requests, checks the totals, and describes them. */
  private interface Script {
    String run(Workers workers, long requests) throws InterruptedException;
  }

  Scenario(String summary, long requests, Script script) {
    this.summary = summary;
    this.requests = requests;
    this.script = script;
  }

  static Scenario named(String key) {
    for (Scenario scenario : values()) {
      if (scenario.key().equals(key)) {
        return scenario;
      }
    }
    throw new IllegalArgumentException("there is no scenario or option '" + key + "'");
  }

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  String run(Workers workers, double share) throws InterruptedException {
    return script.run(workers, Math.max(1, Math.round(requests * share)));
  }
}
