package com.example.shop;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/** Counts visits behind an interface that returns the count, which its one caller ignores. */
final class Visits implements LongSupplier {
  private final AtomicLong count = new AtomicLong();

  @Override
  public long getAsLong() {
    return count.incrementAndGet();
  }

  @SuppressWarnings("ReturnValueIgnored")
  static String run(Workers workers, long requests) throws InterruptedException {
    Visits visits = new Visits();
    LongSupplier visit = visits;
    workers.serve(requests, request -> visit.getAsLong());
    return Totals.check("visits", requests, visits.count.get());
  }
}
