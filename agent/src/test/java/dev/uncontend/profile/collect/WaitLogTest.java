package dev.uncontend.profile.collect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.bounded.MemoryBudget;
import dev.uncontend.profile.loss.Timeline;
import dev.uncontend.profile.waits.WaitSample.Holder;
import java.util.Collections;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WaitLogTest {
  @ParameterizedTest(name = "{0} busy, {1} idle and {2} missing holders")
  @CsvSource({
    "0, 0, 0, true",
    "2, 1, 0, true",
    "3, 2, 0, false",
    "1, 0, 3, true",
    "1, 0, 4, false"
  })
  void waitsCountUnlessTheHoldersWereIdleOrMissing(int busy, int idle, int missing, boolean count) {
    WaitLog log = new WaitLog(new StackTable(new MemoryBudget(0)), new Timeline());
    log.waited.add(0, 1e9, 1, 1);
    Collections.nCopies(busy, Holder.BUSY).forEach(log::addHolder);
    Collections.nCopies(idle, Holder.IDLE).forEach(log::addHolder);
    Collections.nCopies(missing, Holder.MISSING).forEach(log::addHolder);

    assertThat(log.waitedNanos()).isEqualTo(count ? 1e9 : 0);
  }
}
