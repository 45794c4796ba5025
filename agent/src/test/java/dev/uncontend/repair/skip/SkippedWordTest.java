package dev.uncontend.repair.skip;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.repair.DropReason;
import dev.uncontend.repair.RepairedWord;
import dev.uncontend.runtime.Word;
import java.lang.StackWalker.StackFrame;
import org.junit.jupiter.api.Test;

class SkippedWordTest {
  private static final long MILLI = 1_000_000;

  private final Word flag = new Word(this, this, 0);
  private final SkippedWord word =
      new SkippedWord(flag, new RepairedWord(flag, new StackFrame[0]), "", 0);

  /** Samples every 10 ms for two seconds, and returns the first reason to drop. */
  private DropReason firstReason(int changedInTen, int threads) {
    for (int i = 1; i <= 200; i++) {
      word.sampled(i % 10 >= changedInTen, i % threads, 10 * i * MILLI);
      DropReason reason = word.review(false, 10 * i * MILLI);
      if (reason != null) {
        return reason;
      }
    }
    return null;
  }

  @Test
  void aSharedWordThatSeldomChangesIsKeptUntilItIsIdle() {
    assertThat(firstReason(1, 2)).isNull();
    assertThat(word.review(false, 3100 * MILLI)).isEqualTo(DropReason.IDLE);
  }

  @Test
  void changingValuesEndTheSkipping() {
    assertThat(firstReason(7, 2)).isEqualTo(DropReason.VALUES_CHANGED);
  }

  @Test
  void aLoneThreadEndsTheSkipping() {
    assertThat(firstReason(0, 1)).isEqualTo(DropReason.CONTENTION_ENDED);
  }
}
