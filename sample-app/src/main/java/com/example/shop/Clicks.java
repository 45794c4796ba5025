package com.example.shop;

import java.util.concurrent.atomic.AtomicLong;

/** Counts clicks. Nobody looks at the count until the end. */
final class Clicks {
  private final AtomicLong count = new AtomicLong();

  void click() {
    count.incrementAndGet();
  }

  static String run(Workers workers, long requests) throws InterruptedException {
    Clicks clicks = new Clicks();
    workers.serve(requests, request -> clicks.click());
    return Totals.check("clicks", requests, clicks.count.get());
  }
}
