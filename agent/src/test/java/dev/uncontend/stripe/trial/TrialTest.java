package dev.uncontend.stripe.trial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class TrialTest implements Switchable {
  private final CountDownLatch began = new CountDownLatch(2);
  private final CountDownLatch left = new CountDownLatch(1);
  private final List<Throwable> failures = new ArrayList<>();

  /** The stripes are idle, and can be dropped only outside a trial. */
  @Test
  void aTrialOfIdleStripesLetsThemGoAndLaterTriesAgain() throws InterruptedException {
    Trial trial = new Trial(this, System::nanoTime, failures::add);
    trial.start();
    try {
      assertThat(left.await(30, TimeUnit.SECONDS)).isTrue();
      assertThat(began.await(30, TimeUnit.SECONDS)).isTrue();
    } finally {
      trial.end();
    }
    assertThat(failures).isEmpty();
  }

  @Override
  public Set<String> fields() {
    return Set.of("a.B.hits");
  }

  @Override
  public void setInTrial(boolean inTrial) {
    (inTrial ? began : left).countDown();
  }

  @Override
  public String chooseWord() {
    return null;
  }

  @Override
  public void setPaused(boolean paused) {}

  @Override
  public long progress() {
    return UNKNOWN;
  }
}
