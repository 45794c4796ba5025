package dev.uncontend.adders;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.LongBinaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;

/** Plays the same steps on one of our classes and on its namesake, and compares bit for bit. */
class JdkParityTest {
  private static final String SEED = "20240611";

  enum Action {
    UPDATE,
    TAKE,
    RESET
  }

  record Step(Action action, Number x) {}

  enum LongFunction {
    SUM(Long::sum, 0),
    MAX(Math::max, Long.MIN_VALUE),
    PRODUCT((a, b) -> a * b, 1),
    AND((a, b) -> a & b, -1);

    final LongBinaryOperator operator;
    final long identity;

    LongFunction(LongBinaryOperator operator, long identity) {
      this.operator = operator;
      this.identity = identity;
    }
  }

  enum DoubleFunction {
    SUM(Double::sum, -0.0),
    MAX(Math::max, Double.NEGATIVE_INFINITY),
    MIN(Math::min, Double.POSITIVE_INFINITY),
    PRODUCT((a, b) -> a * b, 1);

    final DoubleBinaryOperator operator;
    final double identity;

    DoubleFunction(DoubleBinaryOperator operator, double identity) {
      this.operator = operator;
      this.identity = identity;
    }
  }

  @Property(seed = SEED)
  void theLongAdderMatches(@ForAll("longs") List<Step> steps, @ForAll Cells cells) {
    compare(new StripedLongAdder(), new LongAdder(), steps, cells, Runnable::run);
  }

  @Property(seed = SEED)
  void theDoubleAdderMatches(@ForAll("doubles") List<Step> steps, @ForAll Cells cells) {
    compare(new StripedDoubleAdder(), new DoubleAdder(), steps, cells, Runnable::run);
  }

  @Property(seed = SEED)
  void theLongAccumulatorMatches(
      @ForAll("longs") List<Step> steps, @ForAll Cells cells, @ForAll LongFunction f) {
    compare(
        new StripedLongAccumulator(f.operator, f.identity),
        new LongAccumulator(f.operator, f.identity),
        steps,
        cells,
        Runnable::run);
  }

  @Property(seed = SEED)
  void theDoubleAccumulatorMatches(
      @ForAll("doubles") List<Step> steps, @ForAll Cells cells, @ForAll DoubleFunction f) {
    compare(
        new StripedDoubleAccumulator(f.operator, f.identity),
        new DoubleAccumulator(f.operator, f.identity),
        steps,
        cells,
        Runnable::run);
  }

  @Property(seed = SEED, tries = 100)
  void anAccumulatorPassesTheValueFirstAndTheUpdateSecond(
      @ForAll("longs") List<Step> steps, @ForAll long start) {
    LongBinaryOperator minus = (value, x) -> value - x;
    compare(
        new StripedLongAccumulator(minus, start),
        new LongAccumulator(minus, start),
        steps,
        Cells.NONE,
        Runnable::run);
  }

  @Property(seed = SEED, tries = 60)
  void allFourMatchWhenEachUpdateHasItsOwnThread(
      @ForAll("exactDoubles") List<Step> steps, @ForAll Cells cells) {
    Consumer<Runnable> newThread = update -> Threads.run(1, update);
    compare(new StripedLongAdder(), new LongAdder(), steps, cells, newThread);
    compare(new StripedDoubleAdder(), new DoubleAdder(), steps, cells, newThread);
    compare(
        new StripedLongAccumulator(Math::min, Long.MAX_VALUE),
        new LongAccumulator(Math::min, Long.MAX_VALUE),
        steps,
        cells,
        newThread);
    compare(
        new StripedDoubleAccumulator(Double::sum, -0.0),
        new DoubleAccumulator(Double::sum, -0.0),
        steps,
        cells,
        newThread);
  }

  @Provide
  Arbitrary<List<Step>> longs() {
    return steps(Arbitraries.longs());
  }

  @Provide
  Arbitrary<List<Step>> doubles() {
    return steps(
        Arbitraries.doubles().between(-1e6, 1e6).ofScale(9), Arbitraries.doubles(), specials());
  }

  /** Values whose sum does not depend on their order. */
  @Provide
  Arbitrary<List<Step>> exactDoubles() {
    return steps(Arbitraries.integers(), Arbitraries.shorts(), specials());
  }

  private static Arbitrary<Double> specials() {
    return Arbitraries.of(
        0.0, -0.0, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
  }

  @SafeVarargs
  private static Arbitrary<List<Step>> steps(Arbitrary<? extends Number>... kinds) {
    Arbitrary<Action> actions =
        Arbitraries.frequency(
            Tuple.of(8, Action.UPDATE), Tuple.of(1, Action.TAKE), Tuple.of(1, Action.RESET));
    Arbitrary<Number> values = Arbitraries.oneOf(List.of(kinds));
    return Combinators.combine(actions, values).as(Step::new).list().ofMaxSize(30);
  }

  private static void compare(
      Number ours, Number theirs, List<Step> steps, Cells cells, Consumer<Runnable> executor) {
    Statistic actual = Statistic.of(ours);
    Statistic expected = Statistic.of(theirs);
    for (Step step : steps) {
      switch (step.action()) {
        case UPDATE -> {
          executor.accept(() -> actual.update(cells, step.x()));
          expected.update().accept(step.x());
        }
        case TAKE -> assertThat(actual.take().get()).isEqualTo(expected.take().get());
        case RESET -> {
          actual.reset().run();
          expected.reset().run();
        }
      }
      assertThat(views(actual)).isEqualTo(views(expected));
    }
  }

  /** Boxed, so that NaN equals NaN and the two zeros differ. */
  private static List<Object> views(Statistic statistic) {
    Number n = statistic.target();
    return List.of(
        statistic.read().get(),
        n.longValue(),
        n.intValue(),
        n.floatValue(),
        n.doubleValue(),
        n.toString());
  }
}
