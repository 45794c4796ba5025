package com.example.shop;

import java.util.concurrent.atomic.AtomicLong;

/** Gives each order a number of its own. */
final class OrderIds {
  private final AtomicLong last = new AtomicLong();

  long next() {
    return last.incrementAndGet();
  }

  static String run(Workers workers, long requests) throws InterruptedException {
    OrderIds ids = new OrderIds();
    long sum = workers.sum(requests, request -> ids.next());
    Totals.check("as the sum of all IDs", Totals.sumUpTo(requests), sum);
    return Totals.check("IDs", requests, ids.last.get());
  }
}
