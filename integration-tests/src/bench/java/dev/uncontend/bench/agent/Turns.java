package dev.uncontend.bench.agent;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;

/** Contenders that take turns, each going first in its turn. */
final class Turns {
  private final Map<String, DoubleSupplier> contenders = new LinkedHashMap<>();

  Turns add(String name, DoubleSupplier measurement) {
    contenders.put(name, measurement);
    return this;
  }

  Results take(int turns) {
    Results results = new Results();
    List<Map.Entry<String, DoubleSupplier>> order = new ArrayList<>(contenders.entrySet());
    for (int turn = 0; turn < turns; turn++) {
      order.forEach(each -> results.add(each.getKey(), each.getValue().getAsDouble()));
      Collections.rotate(order, 1);
    }
    return results;
  }

  /** Adds each contender's median, after a warm-up, as one round of the results. */
  void addRound(Results rounds, String prefix, int warmUpTurns, int turns) {
    take(warmUpTurns);
    Results round = take(turns);
    contenders.keySet().forEach(name -> rounds.add(prefix + name, round.median(name)));
  }
}
