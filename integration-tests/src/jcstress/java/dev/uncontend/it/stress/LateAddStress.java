package dev.uncontend.it.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.concurrent.atomic.AtomicLong;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.J_Result;

/**
 * An add that meets a reader's seal is late. It must count exactly once, whether or not the reader
 * saw it. All rounds share one counter, so a single lost or doubled add shows for good.
 */
@JCStressTest
@State
@Outcome(id = "0", expect = ACCEPTABLE, desc = "Every add counted once.")
@Outcome(expect = FORBIDDEN, desc = "An add was lost or doubled.")
public class LateAddStress {
  private static final int ADDS_IN_A_ROUND = 32;
  private static final AtomicLong COUNT = new AtomicLong();

  /** Only the adding thread writes this. */
  private static long adds;

  long seen;

  @Actor
  public void adder() {
    for (int i = 0; i < ADDS_IN_A_ROUND; i++) {
      COUNT.incrementAndGet();
    }
    adds += ADDS_IN_A_ROUND;
  }

  @Actor
  public void reader() {
    seen = COUNT.get();
  }

  @Arbiter
  public void judge(J_Result result) {
    result.r1 = COUNT.get() - adds;
  }
}
