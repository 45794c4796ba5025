package com.example.cases;

import com.example.threads.Workload;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.Objects;

/** Reads a few entries of a bounded cache. */
public final class GuavaCache {
  private GuavaCache() {}

  public static void main(String[] args) throws Exception {
    Workload workload = new Workload(args);
    Cache<Integer, String> cache = CacheBuilder.newBuilder().maximumSize(500).recordStats().build();
    for (int key = 0; key < 8; key++) {
      cache.put(key, "value");
    }
    workload.repeat(i -> Objects.requireNonNull(cache.getIfPresent(i % 8)));

    workload.print(cache.stats().hitCount());
  }
}
