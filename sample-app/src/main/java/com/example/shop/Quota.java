package com.example.shop;

import java.util.concurrent.atomic.AtomicLong;

/** A soft limit, which every request checks before it counts itself. */
final class Quota {
  private final AtomicLong used = new AtomicLong();
  private final long limit;

  Quota(long limit) {
    this.limit = limit;
  }

  boolean admit() {
    if (used.get() >= limit) {
      return false;
    }
    used.incrementAndGet();
    return true;
  }

  static String run(Workers workers, long requests) throws InterruptedException {
    Quota quota = new Quota(requests);
    long admitted = workers.sum(requests, request -> quota.admit() ? 1 : 0);
    Totals.check("requests counted", admitted, quota.used.get());
    return Totals.check("requests admitted", requests, admitted);
  }
}
