package com.example.cases;

import com.example.threads.Workload;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Asks for a key that is present but second in its bin, for which the map locks that bin. */
public final class JdkComputeIfAbsent {
  private static final Map<String, Integer> LENGTHS = new ConcurrentHashMap<>();

  private JdkComputeIfAbsent() {}

  public static void main(String[] args) throws Exception {
    Workload workload = new Workload(args);
    // These two have the same hash.
    LENGTHS.put("Ea", 2);
    LENGTHS.put("FB", 2);
    workload.repeat(i -> LENGTHS.computeIfAbsent("FB", String::length));
    workload.print(LENGTHS.size());
  }
}
