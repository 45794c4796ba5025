package com.example.shop;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;

/** The requests that one thread served. It is as busy as any counter here, and never shared. */
final class Tally {
  private final AtomicLong served = new AtomicLong();

  void count() {
    served.incrementAndGet();
  }

  static String run(Workers workers, long requests) throws InterruptedException {
    List<Tally> all = new CopyOnWriteArrayList<>();
    ThreadLocal<Tally> own =
        ThreadLocal.withInitial(
            () -> {
              Tally tally = new Tally();
              all.add(tally);
              return tally;
            });
    workers.serve(requests, request -> own.get().count());
    return Totals.check(
        "requests served", requests, all.stream().mapToLong(tally -> tally.served.get()).sum());
  }
}
