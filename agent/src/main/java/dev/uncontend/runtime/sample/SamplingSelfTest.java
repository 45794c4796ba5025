package dev.uncontend.runtime.sample;

import java.util.concurrent.atomic.AtomicLong;

/** Checks on a private atomic that the sampling advice runs, before anything relies on it. */
public final class SamplingSelfTest {
  private SamplingSelfTest() {}

  /** Whether each operation reaches the hooks exactly once. Sampling must not have started. */
  public static boolean samples() {
    AtomicLong atomic = new AtomicLong();
    Probe probe = new Probe(atomic, 0, Probe.WRITE, false, System.nanoTime());
    probe.begin();
    atomic.incrementAndGet();
    atomic.compareAndSet(-1, 0);
    atomic.get();
    Probe.closeAny();
    return probe.size() == 4
        && probe.kind(1) == Probe.WRITE
        && probe.kind(2) == Probe.FAILURE
        && probe.kind(3) == Probe.READ;
  }
}
