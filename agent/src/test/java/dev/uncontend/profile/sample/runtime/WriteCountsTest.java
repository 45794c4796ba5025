package dev.uncontend.profile.sample.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WriteCountsTest {
  private final Object target = new Object();
  private WriteCounts counts = new WriteCounts(1);

  /** Returns whether the word is shared afterwards. */
  private boolean write(Object object, long part, long thread, int times) {
    for (int i = 0; i < times; i++) {
      counts.add(counts.wordOf(object, part, thread), object, thread);
    }
    return counts.wordOf(object, part, thread).isShared;
  }

  @Test
  void aWordIsSharedByTheThousandthWriteOfASecondThread() {
    assertThat(write(target, 0, 1, 5_000)).isFalse();
    assertThat(write(target, 0, 2, 999)).isFalse();
    assertThat(write(target, 0, 3, 999)).isFalse();
    assertThat(write(target, 0, 2, 1)).isTrue();
    assertThat(counts.hasOverflowed()).isFalse();
  }

  @Test
  void instancesAndElementsAreCountedApart() {
    assertThat(write(target, 0, 1, 1_000)).isFalse();
    assertThat(write(target, 1, 2, 1_000)).isFalse();
    assertThat(write(new Object(), 0, 3, 1_000)).isFalse();
  }

  @Test
  void shortLivedWordsDoNotDisplaceABusyOne() {
    write(target, 0, 1, 1);
    write(target, 0, 2, 1_000);
    write(target, 0, 3, 500);
    for (int i = 0; i < 10_000; i++) {
      write(new Object(), 0, 1, 3);
    }

    assertThat(write(target, 0, 3, 500)).isTrue();
    assertThat(counts.hasOverflowed()).isTrue();
  }

  @Test
  void aThreadWhoseCountWasForgottenDoesNotShareWithItself() {
    write(target, 0, 1, 1);
    write(target, 0, 2, 1_000);
    write(target, 0, 1, 998);
    for (int i = 0; i < 2 * WriteCounts.WAYS; i++) {
      write(new Object(), 0, 1, 2_000);
    }

    assertThat(write(target, 0, 2, 2_000)).isFalse();
  }

  @Test
  void threadsThatRunAtOnceLoseNoWrite() throws InterruptedException {
    counts = new WriteCounts(1 << 14);
    List<Object> words = Stream.generate(Object::new).limit(500).collect(Collectors.toList());
    List<Thread> threads = new ArrayList<>();
    for (long id : new long[] {1, 2}) {
      threads.add(new Thread(() -> words.forEach(word -> write(word, 0, id, 1_000))));
    }
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }

    assertThat(words).allMatch(word -> counts.wordOf(word, 0, 1).isShared);
  }
}
