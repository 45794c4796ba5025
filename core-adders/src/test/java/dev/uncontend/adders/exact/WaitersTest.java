package dev.uncontend.adders.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Holding the lock here stands for a settle whose thread has lost its core. */
@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WaitersTest {
  private final RecordingStripes stripes = new RecordingStripes(2);

  @Test
  void whileAReaderWaitsAddsLeaveTheQuickPathButNeverWaitThemselves() throws Exception {
    stripes.increment(10);
    stripes.lock.acquire();
    CompletableFuture<Long> read = CompletableFuture.supplyAsync(stripes::get);
    while (takesQuickAdds()) {
      Thread.sleep(1);
    }

    stripes.increment(100);
    assertThat(read).isNotDone();
    stripes.lock.held = false;

    assertThat(read.get()).isEqualTo(110);
    stripes.increment(1);
    assertThat(takesQuickAdds()).isTrue();
  }

  @Test
  void aQueueOfReadersPaysForOneSettleAndCausesNoDrop() throws Exception {
    stripes.increment(10);
    stripes.lock.acquire();
    List<Thread> readers = Stream.generate(() -> new Thread(stripes::settle)).limit(40).toList();
    readers.forEach(Thread::start);
    while (!readers.stream().allMatch(WaitersTest::isWaiting)) {
      Thread.sleep(1);
    }

    stripes.lock.held = false;
    for (Thread reader : readers) {
      reader.join();
    }

    assertThat(stripes.isDropped()).isFalse();
    assertThat(stripes.get()).isEqualTo(10);
  }

  private static boolean isWaiting(Thread thread) {
    return Stream.of(thread.getStackTrace())
        .anyMatch(frame -> frame.getClassName().equals(Waiters.class.getName()));
  }

  private boolean takesQuickAdds() {
    return Generation.takesQuickly(stripes.live, 1);
  }
}
