package com.example.shop;

import java.util.concurrent.atomic.AtomicInteger;

/** The requests being served: a value that keeps returning to where it was. */
final class InFlight {
  private final AtomicInteger requests = new AtomicInteger();

  void enter() {
    requests.incrementAndGet();
  }

  void leave() {
    requests.decrementAndGet();
  }

  static String run(Workers workers, long requests) throws InterruptedException {
    InFlight inFlight = new InFlight();
    workers.serve(
        requests,
        request -> {
          inFlight.enter();
          inFlight.leave();
        });
    return Totals.check("requests still in flight", 0, inFlight.requests.get());
  }
}
