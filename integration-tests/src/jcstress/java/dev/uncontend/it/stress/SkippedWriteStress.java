package dev.uncontend.it.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.concurrent.atomic.AtomicBoolean;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/**
 * A write that is skipped still orders what came before it. A writer stores its data and raises a
 * dirty flag that is up already; a cleaner lowers the flag and then reads the data. Either the
 * cleaner sees the data, or the flag ends up raised. Reading the flag with no fence in front loses
 * both.
 */
@JCStressTest
@State
@Outcome(id = "true, .*", expect = ACCEPTABLE, desc = "The cleaner saw the data.")
@Outcome(id = "false, true", expect = ACCEPTABLE, desc = "The flag is up for the next cleaning.")
@Outcome(id = "false, false", expect = FORBIDDEN, desc = "The data is lost.")
public class SkippedWriteStress {
  private final AtomicBoolean dirty = new AtomicBoolean(true);
  private boolean data;

  @Actor
  public void writer() {
    data = true;
    dirty.set(true);
  }

  @Actor
  public void cleaner(ZZ_Result result) {
    dirty.getAndSet(false);
    result.r1 = data;
  }

  @Arbiter
  public void judge(ZZ_Result result) {
    result.r2 = dirty.get();
  }
}
