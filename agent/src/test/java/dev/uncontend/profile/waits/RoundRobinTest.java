package dev.uncontend.profile.waits;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoundRobinTest {
  @ParameterizedTest
  @ValueSource(longs = {0, 7, -1, Long.MAX_VALUE})
  void nobodyHasASecondTurnBeforeAllHadOne(long seed) {
    List<Thread> waiting = threads(12);
    RoundRobin turns = new RoundRobin(seed);

    assertThat(take(turns, waiting, 12)).containsExactlyInAnyOrderElementsOf(waiting);
    assertThat(take(turns, waiting, 12)).containsExactlyInAnyOrderElementsOf(waiting);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 7, -1, Long.MAX_VALUE})
  void aFewTurnsAreSharedBetweenPoolsThatStartedOneAfterTheOther(long seed) {
    List<Thread> waiting = threads(1000);
    List<Thread> firstPool = waiting.subList(0, 250);

    assertThat(take(new RoundRobin(seed), waiting, 40))
        .filteredOn(firstPool::contains)
        .hasSizeBetween(7, 13);
  }

  private static List<Thread> threads(int count) {
    return Stream.generate(Thread::new).limit(count).toList();
  }

  private static List<Thread> take(RoundRobin turns, List<Thread> waiting, int count) {
    return Stream.generate(() -> turns.removeNext(new ArrayList<>(waiting))).limit(count).toList();
  }
}
