package com.example.cases;

import com.example.threads.Workload;
import com.google.common.util.concurrent.RateLimiter;

/** Asks a rate limiter that never refuses, which keeps its books under a monitor. */
public final class GuavaRateLimiter {

  private GuavaRateLimiter() {}

  public static void main(String[] args) throws Exception {
    Workload workload = new Workload(args);
    RateLimiter limiter = RateLimiter.create(1e12);
    workload.repeat(
        i -> {
          if (!limiter.tryAcquire()) {
            throw new IllegalStateException("the limiter refused");
          }
        });
    workload.print(Math.round(limiter.getRate()));
  }
}
