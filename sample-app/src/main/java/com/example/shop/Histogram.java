package com.example.shop;

import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;

/** Sorts requests into a few buckets. */
final class Histogram {
  private static final int BUCKETS = 4;

  private final AtomicLongArray buckets = new AtomicLongArray(BUCKETS);

  void record(long request) {
    buckets.incrementAndGet((int) (request / 2 % BUCKETS));
  }

  static String run(Workers workers, long requests) throws InterruptedException {
    Histogram histogram = new Histogram();
    workers.serve(requests, histogram::record);
    return Totals.check(
        "requests in buckets",
        requests,
        IntStream.range(0, BUCKETS).mapToLong(histogram.buckets::get).sum());
  }
}
