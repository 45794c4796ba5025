package com.example.counting;

import java.util.function.IntPredicate;

/**
 * Calls each way to write one field from one site, and prints {@code FIELD OPERATIONS ATTEMPTS
 * FAILURES} for that site. The n-th way is called n times, so that a count identifies its way.
 */
final class Ways {
  private final String name;
  private int calls;

  Ways(Class<?> owner, String field) {
    name = owner.getName() + "." + field;
  }

  /** A set, a swap or an add. */
  void write(Runnable way) {
    repeat(way);
    print(0, 0);
  }

  /** A method that loops on a compare-and-set, which succeeds at once on a single thread. */
  void update(Runnable way) {
    repeat(way);
    print(calls, 0);
  }

  /** A compare-and-set that expects the right value when given 0, and a wrong one when given 1. */
  void cas(IntPredicate way) {
    calls++;
    int failures = 0;
    for (int i = 0; i < calls; i++) {
      failures += way.test(i % 2) ? 0 : 1;
    }
    print(calls, failures);
  }

  private void repeat(Runnable way) {
    calls++;
    for (int i = 0; i < calls; i++) {
      way.run();
    }
  }

  private void print(int attempts, int failures) {
    System.out.println(name + " " + calls + " " + attempts + " " + failures);
  }
}
