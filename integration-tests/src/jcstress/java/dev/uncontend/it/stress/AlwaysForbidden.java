package dev.uncontend.it.stress;

import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;

/** Fails on purpose, so that {@link JcstressIT} can show that a forbidden outcome is noticed. */
@JCStressTest
@State
@Outcome(id = "1", expect = FORBIDDEN, desc = "The only outcome there is.")
public class AlwaysForbidden {
  @Actor
  public void actor(I_Result result) {
    result.r1 = 1;
  }
}
