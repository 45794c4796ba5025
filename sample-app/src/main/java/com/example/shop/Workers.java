package com.example.shop;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Deals requests, numbered from 1, to a fixed number of threads. */
final class Workers {
  final int threads;
  private final @Nullable Overlap overlap;

  Workers(int threads) {
    this(threads, null);
  }

  Workers(int threads, @Nullable Overlap overlap) {
    this.threads = threads;
    this.overlap = overlap;
  }

  void serve(long requests, LongConsumer handler) throws InterruptedException {
    sum(
        requests,
        request -> {
          handler.accept(request);
          return 0;
        });
  }

  /** Serves the requests, and adds up the answers. */
  long sum(long requests, LongUnaryOperator handler) throws InterruptedException {
    long start = System.nanoTime();
    List<FutureTask<Long>> shares = new ArrayList<>();
    for (int worker = 0; worker < threads; worker++) {
      long first = worker + 1L;
      FutureTask<Long> share = new FutureTask<>(() -> work(first, requests, handler));
      shares.add(share);
      new Thread(share, "worker-" + worker).start();
    }
    long sum = 0;
    for (FutureTask<Long> share : shares) {
      try {
        sum += share.get();
      } catch (ExecutionException e) {
        throw new IllegalStateException("a worker failed", e);
      }
    }
    if (overlap != null) {
      overlap.allEndedAfter(System.nanoTime() - start);
    }
    return sum;
  }

  private long work(long first, long last, LongUnaryOperator handler) {
    int step = threads;
    long sum = 0;
    for (long request = first; request <= last; request += step) {
      sum += handler.applyAsLong(request);
    }
    if (overlap != null) {
      overlap.workerEnds();
    }
    return sum;
  }
}
