package dev.uncontend.adders;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ConcurrentUseTest {
  static Stream<Arguments> everySumOnEveryPath() {
    return Stream.of(Cells.values())
        .flatMap(cells -> Statistic.sums().map(sum -> Arguments.of(sum, cells)));
  }

  @ParameterizedTest
  @MethodSource("everySumOnEveryPath")
  void takingTheValueNeitherLosesNorRepeatsAnUpdate(Statistic sum, Cells cells) {
    Threads writers =
        Threads.start(4, Thread::new, () -> Threads.repeat(200_000, () -> sum.update(cells, 1)));
    long taken = 0;
    while (writers.areRunning()) {
      long part = sum.take().get().longValue();
      assertThat(part).isNotNegative();
      taken += part;
    }
    writers.join();
    assertThat(taken + sum.read().get().longValue()).isEqualTo(800_000);
  }

  @ParameterizedTest
  @MethodSource("dev.uncontend.adders.Statistic#sums")
  void moreThreadsThanCellsLoseNothing(Statistic sum) {
    Threads.run(300, () -> Threads.repeat(10_000, () -> sum.update(Cells.NONE, 1)));
    assertThat(sum.read().get().longValue()).isEqualTo(3_000_000);
  }

  @Test
  void aSumNeverFallsWhileClaimsMoveValueAbout() {
    StripedLongAdder adder = new StripedLongAdder();
    Runnable addThenClaim =
        () -> {
          adder.update(1);
          adder.claimCell();
          adder.increment();
        };
    Threads writers = Threads.start(2, Thread::new, () -> Threads.repeat(100_000, addThenClaim));
    long previous = 0;
    while (writers.areRunning()) {
      long sum = adder.sum();
      assertThat(sum).isGreaterThanOrEqualTo(previous);
      previous = sum;
    }
    writers.join();
    assertThat(adder.sum()).isEqualTo(400_000);
  }

  static Stream<Named<Function<Runnable, Thread>>> threadsThatLieAboutTheirId() {
    return Stream.of(
        Named.of("zero", task -> new Impostor(task, 0)),
        Named.of("minus one", task -> new Impostor(task, -1)),
        Named.of("the test's", task -> new Impostor(task, Thread.currentThread().getId())));
  }

  @ParameterizedTest
  @MethodSource("threadsThatLieAboutTheirId")
  void anOverriddenIdNeverSharesAnOwnedCell(Function<Runnable, Thread> impostor) {
    StripedLongAdder adder = new StripedLongAdder();
    adder.claimCell();
    OwnedCell mine = adder.ownCell();
    Runnable work =
        () -> {
          Cells.OWNED.force(adder);
          assertThat(adder.ownCell()).isNotSameAs(mine);
          Threads.repeat(300_000, adder::increment);
        };
    Threads impostors = Threads.start(3, impostor, work);
    Threads.repeat(300_000, adder::increment);
    impostors.join();
    assertThat(adder.sum()).isEqualTo(1_200_000);
  }

  @Test
  void aPlainThreadNeverWritesTheCellOfOneThatStoleItsId() {
    StripedLongAdder adder = new StripedLongAdder();
    long myId = Thread.currentThread().getId();
    Threads.start(1, task -> new Impostor(task, myId), () -> assertThat(adder.claimCell()).isTrue())
        .join();
    assertThat(adder.ownCell()).isNull();
  }

  private static final class Impostor extends Thread {
    private final long id;

    Impostor(Runnable task, long id) {
      super(task);
      this.id = id;
    }

    @Override
    public long getId() {
      return id;
    }
  }
}
