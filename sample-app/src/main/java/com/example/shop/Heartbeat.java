package com.example.shop;

import java.util.concurrent.atomic.AtomicLong;

/** Holds the latest request, for a watchdog to see that the shop is alive. */
final class Heartbeat {
  private final AtomicLong latest = new AtomicLong();

  /** Returns the request before this one. */
  long beat(long request) {
    return latest.getAndSet(request);
  }

  static String run(Workers workers, long requests) throws InterruptedException {
    Heartbeat heartbeat = new Heartbeat();
    // Every request is handed back once, but for the one that stays.
    long sum = workers.sum(requests, heartbeat::beat) + heartbeat.latest.get();
    Totals.check("as the sum of all beats", Totals.sumUpTo(requests), sum);
    return requests + " beats";
  }
}
