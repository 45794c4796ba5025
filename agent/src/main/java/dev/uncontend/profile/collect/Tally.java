package dev.uncontend.profile.collect;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Sums weights by key, in bounded memory: when it is full, the lighter half is forgotten. */
final class Tally<K> implements Comparator<K> {
  private final int capacity;
  private final Map<K, double[]> weights = new HashMap<>();
  private boolean overflowed;

  Tally(int capacity) {
    this.capacity = capacity;
  }

  void add(K key, double weight) {
    double[] sum = weights.get(key);
    if (sum == null) {
      if (weights.size() >= capacity) {
        overflowed = true;
        for (K light : heaviestFirst().subList(capacity / 2, weights.size())) {
          weights.remove(light);
        }
      }
      sum = new double[1];
      weights.put(key, sum);
    }
    sum[0] += weight;
  }

  boolean contains(K key) {
    return weights.containsKey(key);
  }

  double weightOf(K key) {
    double[] sum = weights.get(key);
    return sum == null ? 0 : sum[0];
  }

  double total() {
    double total = 0;
    for (double[] sum : weights.values()) {
      total += sum[0];
    }
    return total;
  }

  List<K> heaviestFirst() {
    List<K> keys = new ArrayList<>(weights.keySet());
    keys.sort(this);
    return keys;
  }

  List<K> heaviest(int count) {
    return heaviestFirst().subList(0, Math.min(count, weights.size()));
  }

  boolean overflowed() {
    return overflowed;
  }

  @Override
  public int compare(K one, K other) {
    return Double.compare(weightOf(other), weightOf(one));
  }
}
