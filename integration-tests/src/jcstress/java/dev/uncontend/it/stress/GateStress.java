package dev.uncontend.it.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.concurrent.atomic.AtomicLong;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/**
 * A shutdown gate never misses a worker. The worker counts itself and then looks at the gate; the
 * closer shuts the gate and then reads the count.
 *
 * <p>All rounds share one counter, so that it has stripes in every round. The worker numbers its
 * adds, so that a round can tell whether the closer saw its own.
 */
@JCStressTest
@State
@Outcome(id = "true, true", expect = ACCEPTABLE, desc = "The worker got in, and was counted.")
@Outcome(id = "false, .*", expect = ACCEPTABLE, desc = "The worker was turned away.")
@Outcome(id = "true, false", expect = FORBIDDEN, desc = "The worker got in unseen.")
public class GateStress {
  private static final AtomicLong WORKERS = new AtomicLong();

  /** Only the worker's thread uses this. */
  private static long adds;

  private volatile boolean shut;
  private boolean admitted;
  private long ownAdd;
  private long counted;

  @Actor
  public void worker() {
    ownAdd = ++adds;
    WORKERS.incrementAndGet();
    admitted = !shut;
  }

  @Actor
  public void closer() {
    shut = true;
    counted = WORKERS.get();
  }

  @Arbiter
  public void judge(ZZ_Result result) {
    result.r1 = admitted;
    result.r2 = counted >= ownAdd;
  }
}
