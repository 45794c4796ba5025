package dev.uncontend.profile.collect;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sums weights by item, and keeps the heaviest items. */
final class Tally<T> extends TopTable<T, Tally.Sum<T>> {
  /** An item with the sum of its weights. */
  static final class Sum<T> implements TopTable.Entry {
    final T item;
    double weight;

    Sum(T item) {
      this.item = item;
    }

    @Override
    public double weight() {
      return weight;
    }
  }

  Tally(int capacity) {
    super(capacity);
  }

  /** Ignores a null item. */
  void add(@Nullable T item, double weight) {
    if (item != null) {
      Sum<T> known = get(item);
      Sum<T> sum = known != null ? known : insert(item, new Sum<>(item));
      sum.weight += weight;
    }
  }

  List<Sum<T>> heaviestSums(int count) {
    return heaviestFirst().subList(0, Math.min(count, all().size()));
  }

  List<T> heaviest(int count) {
    List<T> items = new ArrayList<>();
    for (Sum<T> sum : heaviestSums(count)) {
      items.add(sum.item);
    }
    return items;
  }

  @Nullable T heaviest() {
    return all().isEmpty() ? null : heaviestFirst().get(0).item;
  }
}
