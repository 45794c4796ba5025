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
