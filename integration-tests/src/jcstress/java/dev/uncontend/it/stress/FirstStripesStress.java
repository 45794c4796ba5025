package dev.uncontend.it.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.concurrent.atomic.AtomicLong;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.Z_Result;

/**
 * A write publishes what its thread stored before, also at the moment when an add makes the first
 * stripes. The writer, which may have seen none, must then either take the add or be seen by it.
 *
 * <p>Each round has a new counter, which {@code force} stripes at its first add. The writer repeats
 * until it takes that add, so that one of its writes meets that moment.
 */
@JCStressTest
@State
@Outcome(id = "true", expect = ACCEPTABLE, desc = "The add saw the store of every earlier write.")
@Outcome(id = "false", expect = FORBIDDEN, desc = "A write and the add missed each other.")
public class FirstStripesStress {
  private static final int MOST_WRITES = 5000;

  private final AtomicLong count = new AtomicLong();

  private int stored;
  private int seen;
  private int writesBeforeTheAdd;

  @Actor
  public void writer() {
    int write = 0;
    do {
      stored = ++write;
    } while (count.getAndSet(0) == 0 && write < MOST_WRITES);
    writesBeforeTheAdd = write - 1;
  }

  @Actor
  public void adder() {
    count.incrementAndGet();
    seen = stored;
  }

  @Arbiter
  public void judge(Z_Result result) {
    result.r1 = seen >= writesBeforeTheAdd;
  }
}
