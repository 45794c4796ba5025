package dev.uncontend.profile.sample.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SampleQueueTest {
  private static final int ROOM_FOR_ONE_THREAD = 1024;

  private final SampleQueue queue = new SampleQueue();

  private List<Long> offerAndDrain(int count, boolean wait) {
    for (int i = 0; i < count; i++) {
      queue.offer(new Sample(new TrackedWord(i, false, 0), 1, 0), wait);
    }
    List<SampleQueue.Entry> samples = new ArrayList<>();
    queue.drainTo(samples);
    return samples.stream().map(entry -> queue.open(entry).source.key).toList();
  }

  @Test
  void samplesComeOutOnceAndInOrderAsTheRingWraps() {
    for (int lap = 0; lap < 3; lap++) {
      assertThat(offerAndDrain(700, false)).isEqualTo(LongStream.range(0, 700).boxed().toList());
    }
    assertThat(offerAndDrain(0, false)).isEmpty();
    assertThat(queue.dropped()).isZero();
  }

  @Test
  void aFullRingKeepsTheOldestAndCountsTheRest() {
    assertThat(offerAndDrain(ROOM_FOR_ONE_THREAD + 5, false))
        .hasSize(ROOM_FOR_ONE_THREAD)
        .startsWith(0L);
    assertThat(queue.dropped()).isEqualTo(5);
  }

  @Test
  void nobodyWaitsForAClosedQueue() {
    queue.close();

    assertThat(queue.awaitRound()).isFalse();
    assertThat(offerAndDrain(ROOM_FOR_ONE_THREAD + 1, true)).hasSize(ROOM_FOR_ONE_THREAD);
    assertThat(queue.dropped()).isOne();
  }
}
