package dev.uncontend.adders;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.DD_Result;
import org.openjdk.jcstress.infra.results.JJ_Result;

/** Races on the statistics classes. An outcome that is not listed fails its test. */
public final class StatisticsStress {
  private StatisticsStress() {}

  @JCStressTest
  @State
  @Outcome(
      id = {"0, 3", "1, 2", "3, 0"},
      expect = ACCEPTABLE,
      desc = "Each add counts once.")
  public static class ALongResetRacesWithAClaimAndAnOwnedAdd {
    private final StripedLongAdder adder = new StripedLongAdder();

    @Actor
    public void owner() {
      adder.add(1);
      adder.claimCell();
      adder.add(2);
    }

    @Actor
    public void taker(JJ_Result result) {
      result.r1 = adder.sumThenReset();
    }

    @Arbiter
    public void remainder(JJ_Result result) {
      result.r2 = adder.sum();
    }
  }

  @JCStressTest
  @State
  @Outcome(
      id = {"0.0, 3.0", "1.0, 2.0", "3.0, 0.0"},
      expect = ACCEPTABLE,
      desc = "Each add counts once.")
  public static class ADoubleResetClosesACellUnderItsOwner {
    private final StripedDoubleAdder adder = new StripedDoubleAdder();

    @Actor
    public void owner() {
      adder.claimCell();
      adder.add(1);
      adder.add(2);
    }

    @Actor
    public void taker(DD_Result result) {
      result.r1 = adder.sumThenReset();
    }

    @Arbiter
    public void remainder(DD_Result result) {
      result.r2 = adder.sum();
    }
  }

  @JCStressTest
  @State
  @Outcome(
      id = {"1, 1", "1, 3", "3, 3"},
      expect = ACCEPTABLE,
      desc = "The base counts once.")
  public static class ASumRacesWithTheMoveOfTheBaseIntoACell {
    private final StripedLongAdder adder = new StripedLongAdder();

    public ASumRacesWithTheMoveOfTheBaseIntoACell() {
      adder.add(1);
    }

    @Actor
    public void owner() {
      adder.claimCell();
      adder.add(2);
    }

    @Actor
    public void reader(JJ_Result result) {
      result.r1 = adder.sum();
      result.r2 = adder.sum();
    }
  }

  @JCStressTest
  @State
  @Outcome(
      id = {"4, 3", "5, 2", "6, 1", "7, 0"},
      expect = ACCEPTABLE,
      desc = "Each update counts once.")
  public static class AnAccumulatorResetRacesWithTheFirstCells {
    private final StripedLongAccumulator sum = new StripedLongAccumulator(Long::sum, 0);

    @Actor
    public void updater() {
      sum.accumulate(1);
      sum.leaveBase();
      sum.accumulate(2);
    }

    @Actor
    public void taker(JJ_Result result) {
      sum.accumulate(4);
      result.r1 = sum.getThenReset();
    }

    @Arbiter
    public void remainder(JJ_Result result) {
      result.r2 = sum.get();
    }
  }

  @JCStressTest
  @State
  @Outcome(
      id = {"1, 3", "3, 2", "3, 3"},
      expect = ACCEPTABLE,
      desc = "One sees the other.")
  @Outcome(id = "1, 2", expect = ACCEPTABLE_INTERESTING, desc = "Both miss: an add is no fence.")
  public static class AnOwnerSeesItsOwnAddButMayMissAnother {
    private final StripedLongAdder adder = new StripedLongAdder();

    @Actor
    public void first(JJ_Result result) {
      adder.claimCell();
      adder.add(1);
      result.r1 = adder.sum();
    }

    @Actor
    public void second(JJ_Result result) {
      adder.claimCell();
      adder.add(2);
      result.r2 = adder.sum();
    }
  }
}
