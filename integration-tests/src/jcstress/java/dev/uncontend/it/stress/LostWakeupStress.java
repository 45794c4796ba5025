package dev.uncontend.it.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.concurrent.atomic.AtomicLong;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/**
 * Two adds to one atomic order the accesses around them, so the later thread sees what the earlier
 * one stored before. A mailbox relies on that: the producer wakes a sleeping consumer, or the
 * consumer finds the job and does not sleep.
 */
@JCStressTest
@State
@Outcome(id = "false, false", expect = FORBIDDEN, desc = "The consumer sleeps for ever.")
@Outcome(expect = ACCEPTABLE, desc = "One side saw the other.")
public class LostWakeupStress {
  private static final AtomicLong EVENTS = new AtomicLong();

  private boolean posted;
  private boolean sleeping;

  @Actor
  public void producer(ZZ_Result result) {
    posted = true;
    EVENTS.incrementAndGet();
    result.r1 = sleeping;
  }

  @Actor
  public void consumer(ZZ_Result result) {
    sleeping = true;
    EVENTS.incrementAndGet();
    result.r2 = posted;
  }
}
