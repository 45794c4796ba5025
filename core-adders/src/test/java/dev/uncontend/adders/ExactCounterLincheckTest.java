package dev.uncontend.adders;

import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;

import dev.uncontend.adders.exact.Spread;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Lincheck fails a test when some interleaving gives results that no sequential order explains. */
@Tag("lincheck")
class ExactCounterLincheckTest {
  private static final String GENERATION = "dev.uncontend.adders.exact.Generation";

  @Test
  void randomScenariosAreLinearizable() {
    options()
        .iterations(12)
        .invocationsPerIteration(250)
        .threads(3)
        .actorsPerThread(2)
        .actorsBefore(2)
        .actorsAfter(1)
        .check(Inflated.class);
  }

  @ParameterizedTest
  @EnumSource
  void aimedScenariosAreLinearizable(Scenario scenario) {
    scenario.check();
  }

  static ModelCheckingOptions options() {
    return new ModelCheckingOptions()
        .sequentialSpecification(Sequential.class)
        // Where these are interrupted cannot matter, and the search grows with each such place.
        .addGuarantee(forClasses(Spread.class.getName()).methods("index").ignore())
        .addGuarantee(forClasses(GENERATION).methods("create").ignore())
        // Lincheck takes this scan of hints for a spin, and silently gives up the interleaving.
        .addGuarantee(
            forClasses("dev.uncontend.adders.exact.Waiters").methods("isAnyWaiting").ignore())
        .minimizeFailedScenario(false);
  }

  /** The counter under test, with two cells, of which the caller picks one. */
  @Param(name = "small", gen = IntGen.class, conf = "-1:2")
  public static class Striped {
    private static final long LEFT = idOfCell(0);
    private static final long RIGHT = idOfCell(1);

    private final ExactCounter counter = new ExactCounter(0, 1);

    /** Bit 4 of the index is the one that tells two cells apart. */
    private static long idOfCell(int cell) {
      long[] salts = Spread.newSalts();
      long id = 1;
      while ((Spread.index(salts, id) >> 4 & 1) != cell) {
        id++;
      }
      return id;
    }

    @Operation
    public void addLeft(@Param(name = "small") int delta) {
      counter.add(delta, LEFT);
    }

    @Operation
    public void addRight(@Param(name = "small") int delta) {
      counter.add(delta, RIGHT);
    }

    @Operation
    public void addHuge() {
      counter.add(1L << 50, LEFT);
    }

    @Operation
    public long get() {
      return counter.get();
    }

    @Operation
    public void set(@Param(name = "small") int value) {
      counter.set(value);
    }

    @Operation
    public long getAndSet(@Param(name = "small") int value) {
      return counter.getAndSet(value);
    }

    @Operation
    public boolean compareAndSet(
        @Param(name = "small") int expected, @Param(name = "small") int value) {
      return counter.compareAndSet(expected, value);
    }

    @Operation
    public long addAndGet(@Param(name = "small") int delta) {
      return counter.addAndGet(delta);
    }

    @Operation
    public void inflate() {
      counter.inflate(0);
    }

    @Operation
    public void drop() {
      counter.drop();
    }
  }

  /** Starts with stripes, which a random scenario would often never make. */
  public static class Inflated extends Striped {
    public Inflated() {
      inflate();
    }
  }

  /** What the operations mean. */
  public static class Sequential {
    private long value;

    public void addLeft(int delta) {
      value += delta;
    }

    public void addRight(int delta) {
      value += delta;
    }

    public void addHuge() {
      value += 1L << 50;
    }

    public long get() {
      return value;
    }

    public void set(int newValue) {
      value = newValue;
    }

    public long getAndSet(int newValue) {
      long old = value;
      value = newValue;
      return old;
    }

    public boolean compareAndSet(int expected, int newValue) {
      boolean matches = value == expected;
      value = matches ? newValue : value;
      return matches;
    }

    public long addAndGet(int delta) {
      value += delta;
      return value;
    }

    public void inflate() {}

    public void drop() {}
  }
}
