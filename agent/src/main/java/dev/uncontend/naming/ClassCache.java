package dev.uncontend.naming;

import java.util.HashMap;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Remembers what has been worked out about classes, under a key within each class. It keeps no
 * class alive, provided that the values do not, and it forgets everything when it is full.
 */
public final class ClassCache<V> {
  private final Map<Class<?>, Map<String, V>> byClass = new WeakHashMap<>();
  private final int capacity;
  private int size;

  public ClassCache(int capacity) {
    this.capacity = capacity;
  }

  public @Nullable V get(Class<?> type, String key) {
    return byClass.getOrDefault(type, Map.of()).get(key);
  }

  public void put(Class<?> type, String key, V value) {
    if (size >= capacity) {
      byClass.clear();
      size = 0;
    }
    byClass.putIfAbsent(type, new HashMap<>());
    size += byClass.get(type).put(key, value) == null ? 1 : 0;
  }
}
