package com.example.shop;

import java.util.concurrent.atomic.AtomicLong;

/** Remembers the largest order, on a day when orders keep growing. */
final class LargestOrder {
  private final AtomicLong cents = new AtomicLong();

  void record(long amount) {
    cents.accumulateAndGet(amount, Math::max);
  }

  static String run(Workers workers, long requests) throws InterruptedException {
    LargestOrder largest = new LargestOrder();
    workers.serve(requests, largest::record);
    return Totals.check("cents in the largest order", requests, largest.cents.get());
  }
}
