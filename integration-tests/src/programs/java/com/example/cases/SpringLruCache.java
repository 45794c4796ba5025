package com.example.cases;

import com.example.threads.Workload;
import org.springframework.util.ConcurrentLruCache;

/**
 * Reads present keys of an LRU cache, which counts each thread's reads side by side in one array.
 */
public final class SpringLruCache {

  private SpringLruCache() {}

  public static void main(String[] args) throws Exception {
    Workload workload = new Workload(args);
    ConcurrentLruCache<Integer, Integer> doubles = new ConcurrentLruCache<>(64, key -> 2 * key);
    workload.repeat(i -> doubles.get(i % 32));
    workload.print(doubles.size());
  }
}
