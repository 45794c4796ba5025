package dev.uncontend.adders;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import dev.uncontend.adders.exact.OpeningDelay;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.JJ_Result;

/**
 * Races on real hardware and compilers, which reorder what Lincheck's model does not. An outcome
 * that is not listed fails its test.
 */
public final class ExactCounterStress {
  private ExactCounterStress() {}

  private static ExactCounter striped() {
    ExactCounter counter = new ExactCounter(0, 1);
    counter.inflate(0);
    return counter;
  }

  /**
   * The outcome "0, 0" would be a swap that came before the add, whose earlier store the adder
   * missed.
   */
  @JCStressTest
  @State
  @Outcome(
      id = {"0, 1", "1, 0", "1, 1"},
      expect = ACCEPTABLE,
      desc = "One sees the other.")
  public static class AWriterThatSawNoStripesStillPublishesItsStores {
    private final ExactCounter counter = new ExactCounter(0, 1);
    private int published;

    @Actor
    public void writer(JJ_Result result) {
      published = 1;
      result.r1 = counter.getAndSet(0);
    }

    @Actor
    public void adder(JJ_Result result) {
      counter.inflate(OpeningDelay.NANOS);
      counter.add(1);
      result.r2 = published;
    }
  }

  @JCStressTest
  @State
  @Outcome(
      id = {"1, 3", "3, 2", "3, 3"},
      expect = ACCEPTABLE,
      desc = "One sees the other.")
  public static class TwoThreadsThatAddThenReadNeverBothMiss {
    private final ExactCounter counter = striped();

    @Actor
    public void first(JJ_Result result) {
      counter.add(1);
      result.r1 = counter.get();
    }

    @Actor
    public void second(JJ_Result result) {
      counter.add(2);
      result.r2 = counter.get();
    }
  }

  @JCStressTest
  @State
  @Outcome(
      id = {"0, 0", "0, 1", "1, 1"},
      expect = ACCEPTABLE,
      desc = "No add without the data.")
  public static class AnAddPublishesEarlierWrites {
    private final ExactCounter counter = striped();
    private long data;

    @Actor
    public void writer() {
      data = 1;
      counter.increment();
    }

    @Actor
    public void reader(JJ_Result result) {
      result.r1 = counter.get();
      result.r2 = data;
    }
  }

  @JCStressTest
  @State
  @Outcome(
      id = {"0, 7", "1, 6", "3, 4", "7, 0"},
      expect = ACCEPTABLE,
      desc = "A prefix is taken.")
  public static class ASwapSplitsTheAddsInOrder {
    private final ExactCounter counter = striped();

    /** The made-up thread ids scatter the adds over the cells. */
    @Actor
    public void adder() {
      long id = System.nanoTime();
      counter.add(1, id);
      counter.add(2, id + 1);
      counter.add(4, id + 2);
    }

    @Actor
    public void taker(JJ_Result result) {
      result.r1 = counter.getAndSet(0);
    }

    @Arbiter
    public void remainder(JJ_Result result) {
      result.r2 = counter.get();
    }
  }

  @JCStressTest
  @State
  @Outcome(
      id = {"3, 7", "7, 7"},
      expect = ACCEPTABLE,
      desc = "The adder sees its own adds.")
  public static class ADropAndANewInflationHideNoAdd {
    private final ExactCounter counter = striped();

    @Actor
    public void adder(JJ_Result result) {
      counter.add(1);
      counter.add(2);
      result.r1 = counter.get();
    }

    @Actor
    public void dropper() {
      counter.drop();
      counter.inflate(0);
      counter.add(4);
    }

    @Arbiter
    public void total(JJ_Result result) {
      result.r2 = counter.get();
    }
  }
}
