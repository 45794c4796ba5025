package dev.uncontend.stripe.runtime;

import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;

import dev.uncontend.adders.exact.Spread;
import dev.uncontend.runtime.Headers;
import java.util.concurrent.atomic.AtomicLong;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Lincheck fails a test when some interleaving gives results that no sequential order explains. */
@Tag("lincheck")
class TableLincheckTest {
  @ParameterizedTest
  @ValueSource(classes = {Counters.class, Striped.class})
  void randomScenariosAreLinearizable(Class<?> start) {
    options()
        .iterations(10)
        .invocationsPerIteration(200)
        .threads(3)
        .actorsPerThread(2)
        .actorsBefore(2)
        .actorsAfter(1)
        .check(start);
  }

  @ParameterizedTest
  @EnumSource
  void aimedScenariosAreLinearizable(TableScenario scenario) {
    scenario.check();
  }

  static ModelCheckingOptions options() {
    return new ModelCheckingOptions()
        .sequentialSpecification(Sequential.class)
        // Where these are interrupted cannot matter, and the search grows with each such place.
        .addGuarantee(forClasses(Spread.class.getName()).methods("index").ignore())
        .addGuarantee(
            forClasses("dev.uncontend.adders.exact.Generation").methods("create").ignore())
        // Lincheck fails on a raw read at an offset where there is no field.
        .addGuarantee(forClasses(Headers.class.getName()).methods("of").ignore())
        // Lincheck takes this scan of hints for a spin, and silently gives up the interleaving.
        .addGuarantee(
            forClasses("dev.uncontend.adders.exact.Waiters").methods("isAnyWaiting").ignore())
        .minimizeFailedScenario(false);
  }

  /** Two counters in the agent's table. Left and right are two threads that add. */
  @Param(name = "small", gen = IntGen.class, conf = "-1:2")
  public static class Counters {
    private final Workbench bench = new Workbench(2, false);
    private final AtomicLong first = new AtomicLong();
    private final AtomicLong second = new AtomicLong();

    @Operation(nonParallelGroup = "left")
    public void addLeft(@Param(name = "small") int delta) {
      bench.add(first, delta, 1);
    }

    @Operation(nonParallelGroup = "right")
    public void addRight(@Param(name = "small") int delta) {
      bench.add(first, delta, 2);
    }

    @Operation(nonParallelGroup = "left")
    public void addToOther(@Param(name = "small") int delta) {
      bench.add(second, delta, 1);
    }

    @Operation
    public long get() {
      return bench.get(first);
    }

    @Operation
    public long getOther() {
      return bench.get(second);
    }

    @Operation
    public long drain() {
      bench.settle(first);
      return first.getAndSet(0);
    }

    @Operation
    public void inflate() {
      bench.inflate(first);
      bench.inflate(second);
    }

    @Operation
    public void evict() {
      StripedCounter counter = bench.counterOf(first);
      if (counter != null) {
        counter.drop();
        bench.table.remove(counter);
      }
    }
  }

  /** Starts with stripes, which a random scenario would seldom reach. */
  public static class Striped extends Counters {
    public Striped() {
      inflate();
    }
  }

  /** What the operations mean. */
  public static class Sequential {
    private long first;
    private long second;

    public void addLeft(int delta) {
      first += delta;
    }

    public void addRight(int delta) {
      first += delta;
    }

    public void addToOther(int delta) {
      second += delta;
    }

    public long get() {
      return first;
    }

    public long getOther() {
      return second;
    }

    public long drain() {
      long old = first;
      first = 0;
      return old;
    }

    public void inflate() {}

    public void evict() {}
  }
}
