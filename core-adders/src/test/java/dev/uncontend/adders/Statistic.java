package dev.uncontend.adders;

import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;

/** One face for the four statistics classes and their four namesakes. */
record Statistic(
    Number target,
    Consumer<Number> update,
    Supplier<Number> read,
    Supplier<Number> take,
    Runnable reset) {

  static Statistic of(Number target) {
    if (target instanceof StripedLongAdder it) {
      return new Statistic(it, x -> it.add(x.longValue()), it::sum, it::sumThenReset, it::reset);
    } else if (target instanceof LongAdder it) {
      return new Statistic(it, x -> it.add(x.longValue()), it::sum, it::sumThenReset, it::reset);
    } else if (target instanceof StripedDoubleAdder it) {
      return new Statistic(it, x -> it.add(x.doubleValue()), it::sum, it::sumThenReset, it::reset);
    } else if (target instanceof DoubleAdder it) {
      return new Statistic(it, x -> it.add(x.doubleValue()), it::sum, it::sumThenReset, it::reset);
    } else if (target instanceof StripedLongAccumulator it) {
      return new Statistic(
          it, x -> it.accumulate(x.longValue()), it::get, it::getThenReset, it::reset);
    } else if (target instanceof LongAccumulator it) {
      return new Statistic(
          it, x -> it.accumulate(x.longValue()), it::get, it::getThenReset, it::reset);
    } else if (target instanceof StripedDoubleAccumulator it) {
      return new Statistic(
          it, x -> it.accumulate(x.doubleValue()), it::get, it::getThenReset, it::reset);
    }
    DoubleAccumulator it = (DoubleAccumulator) target;
    return new Statistic(
        it, x -> it.accumulate(x.doubleValue()), it::get, it::getThenReset, it::reset);
  }

  /** Our four classes, each set up to add. */
  static Stream<Named<Statistic>> sums() {
    return Stream.<Number>of(
            new StripedLongAdder(),
            new StripedDoubleAdder(),
            new StripedLongAccumulator(Long::sum, 0),
            new StripedDoubleAccumulator(Double::sum, 0))
        .map(target -> Named.of(target.getClass().getSimpleName(), of(target)));
  }

  void update(Cells cells, Number x) {
    cells.force((SharedStriping) target);
    update.accept(x);
  }
}
