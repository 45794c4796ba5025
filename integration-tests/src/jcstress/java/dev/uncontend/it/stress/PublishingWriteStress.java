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
 * A write of the real field publishes what its thread stored before, also to a later add that goes
 * to a cell. All rounds share one counter, so the adder numbers its adds.
 */
@JCStressTest
@State
@Outcome(id = "true, false", expect = FORBIDDEN, desc = "The later add missed the store.")
@Outcome(expect = ACCEPTABLE, desc = "The add came first, or saw the store.")
public class PublishingWriteStress {
  private static final AtomicLong COUNT = new AtomicLong();

  /** Only the adder's thread uses this. */
  private static long adds;

  private boolean stored;
  private boolean seen;
  private long ownAdd;
  private long addsBeforeTheWrite;

  @Actor
  public void writer() {
    stored = true;
    addsBeforeTheWrite = COUNT.getAndAdd(0);
  }

  @Actor
  public void adder() {
    ownAdd = ++adds;
    COUNT.incrementAndGet();
    seen = stored;
  }

  @Arbiter
  public void judge(ZZ_Result result) {
    result.r1 = addsBeforeTheWrite < ownAdd;
    result.r2 = seen;
  }
}
