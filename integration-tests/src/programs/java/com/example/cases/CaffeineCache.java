package com.example.cases;

import com.example.threads.Workload;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;

/** Replaces a few entries of a bounded cache, whose write buffer uses handles. */
public final class CaffeineCache {
  private CaffeineCache() {}

  public static void main(String[] args) throws Exception {
    Workload workload = new Workload(args);
    Cache<Integer, Integer> cache =
        Caffeine.newBuilder().maximumSize(500).executor(Runnable::run).build();
    workload.repeat(
        i -> {
          cache.put(i % 64, i);
          cache.invalidate((i + 32) % 64);
        });
    cache.invalidateAll();
    workload.print(cache.estimatedSize());
  }
}
