package dev.uncontend.stripe.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.uncontend.model.Report;
import dev.uncontend.model.TrialResult;
import dev.uncontend.report.Examples;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Runs a trial on the test's own thread, with a fake clock and a fake program. */
class TrialTest implements Switchable {
  private final List<Throwable> failures = new ArrayList<>();
  private final List<Boolean> inTrial = new ArrayList<>();
  private long now;
  private long adds;
  private boolean paused;
  private boolean idle;

  /** The program adds once a microsecond without stripes, and three times with them. */
  private Report run() {
    Trial trial =
        new Trial(this, () -> 2 * now, failures::add) {
          @Override
          long now() {
            return now;
          }

          @Override
          public boolean sleep(long nanos) {
            now += nanos;
            adds += nanos / 1000 * (paused ? 1 : 3);
            return true;
          }
        };
    trial.run();
    assertThat(failures).isEmpty();
    Report report = Examples.unprofiled();
    report.notes = new ArrayList<>();
    trial.describe(report);
    return report;
  }

  @Test
  void aSteadyGainIsMeasuredInThirtyPairsAndTheStripesStayOn() {
    TrialResult result = run().trial;

    assertThat(result.pairs).isEqualTo(30);
    assertThat(result.rate.speedup).isCloseTo(3, within(0.01));
    assertThat(result.cpu.speedup).isCloseTo(3, within(0.01));
    assertThat(inTrial).containsExactly(true, false);
    assertThat(paused).isFalse();
  }

  /** Idle stripes can be dropped only outside a trial. */
  @Test
  void aTrialOfIdleStripesLetsThemGoAndLaterTriesAgain() {
    idle = true;

    assertThat(run().trial).isNull();
    assertThat(inTrial).startsWith(true, false, true).endsWith(false);
  }

  @Override
  public Set<String> fields() {
    return Set.of("a.B.hits");
  }

  @Override
  public void setInTrial(boolean value) {
    inTrial.add(value);
  }

  @Override
  public String chooseWord() {
    return idle ? null : "a.B.hits";
  }

  @Override
  public void setPaused(boolean value) {
    paused = value;
  }

  @Override
  public long progress() {
    return idle ? UNKNOWN : adds;
  }
}
