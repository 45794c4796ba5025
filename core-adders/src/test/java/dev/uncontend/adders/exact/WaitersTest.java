package dev.uncontend.adders.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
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

  private boolean takesQuickAdds() {
    return Generation.takesQuickly(stripes.live, 1);
  }
}
