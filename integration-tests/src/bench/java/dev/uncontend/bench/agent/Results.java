package dev.uncontend.bench.agent;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * One value for each contender in each round. A round uses fresh JVMs, so rounds are independent.
 */
final class Results {
  private final Map<String, List<Double>> values = new HashMap<>();

  /** NaN stands for a round that was discarded. */
  void add(String contender, double value) {
    values.computeIfAbsent(contender, unused -> new ArrayList<>()).add(value);
  }

  double median(String contender) {
    return new Median().evaluate(of(contender).stream().mapToDouble(value -> value).toArray());
  }

  Interval mean(String contender) {
    return pairs(contender, contender, (one, same) -> one);
  }

  Interval geometricMean(String contender) {
    return pairs(contender, contender, (one, same) -> Math.log(one)).exp();
  }

  double highest(String contender) {
    return of(contender).stream().mapToDouble(value -> value).max().orElse(Double.NaN);
  }

  /** Adds a contender whose value in each round is the geometric mean of some others'. */
  void addGeometricMean(String name, List<String> contenders) {
    for (int round = 0; round < of(contenders.get(0)).size(); round++) {
      double logs = 0;
      for (String contender : contenders) {
        logs += Math.log(of(contender).get(round));
      }
      add(name, Math.exp(logs / contenders.size()));
    }
  }

  /** Takes over the rounds of other results, under longer names. */
  void addAll(String prefix, Results others) {
    others.values.forEach((name, rounds) -> rounds.forEach(value -> add(prefix + name, value)));
  }

  Interval ratio(String contender, String other) {
    return pairs(contender, other, (one, two) -> Math.log(one / two)).exp();
  }

  Interval difference(String contender, String other) {
    return pairs(contender, other, (one, two) -> one - two);
  }

  private Interval pairs(String contender, String other, DoubleBinaryOperator combine) {
    return Interval.of(
        IntStream.range(0, of(contender).size())
            .mapToDouble(i -> combine.applyAsDouble(of(contender).get(i), of(other).get(i)))
            .filter(Double::isFinite)
            .toArray());
  }

  private List<Double> of(String contender) {
    return values.getOrDefault(contender, List.of());
  }
}
