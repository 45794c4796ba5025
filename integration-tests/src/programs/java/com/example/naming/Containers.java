package com.example.naming;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** Shapes in which a field holds a container of atomics. */
@SuppressWarnings("NullAway") // Every key is present, and a check would change the shape.
final class Containers {
  private final Map<String, AtomicLong> map = Map.of("key", new AtomicLong());
  private final ConcurrentHashMap<String, AtomicLong> computed = new ConcurrentHashMap<>();
  private final Map<String, List<AtomicLong>> nested = Map.of("key", List.of(new AtomicLong()));
  private final List<AtomicLong> list = List.of(new AtomicLong());
  private final List<AtomicLong> iterated = List.of(new AtomicLong());
  private final AtomicLong[] array = {new AtomicLong()};
  private final AtomicInteger[][] grid = {{new AtomicInteger()}};

  List<Runnable> shapes() {
    return List.of(this::lookUp, this::iterate);
  }

  private void lookUp() {
    map.get("key").incrementAndGet();
    computed.computeIfAbsent("key", key -> new AtomicLong()).incrementAndGet();
    nested.get("key").get(0).incrementAndGet();
    list.get(0).incrementAndGet();
    array[0].incrementAndGet();
    grid[0][0].incrementAndGet();
  }

  private void iterate() {
    for (AtomicLong counter : iterated) {
      counter.incrementAndGet();
    }
  }
}
