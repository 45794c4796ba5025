package com.example.shop;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;

/** Counts the empty shelves of a warehouse, going round as often as it takes. */
final class Stock {
  private static final int SHELVES = 1 << 20;

  private final int[] shelves = new SplittableRandom(1).ints(SHELVES, 0, 2).toArray();
  private final AtomicLong zeros = new AtomicLong();

  void inspect(long shelf) {
    if (shelves[(int) (shelf % SHELVES)] == 0) {
      zeros.getAndIncrement();
    }
  }

  private long zerosBefore(long shelf) {
    return Arrays.stream(shelves, 0, (int) shelf).filter(items -> items == 0).count();
  }

  static String run(Workers workers, long requests) throws InterruptedException {
    Stock stock = new Stock();
    workers.serve(requests, request -> stock.inspect(request - 1));
    long expected =
        requests / SHELVES * stock.zerosBefore(SHELVES) + stock.zerosBefore(requests % SHELVES);
    return Totals.check("zeros", expected, stock.zeros.get());
  }
}
