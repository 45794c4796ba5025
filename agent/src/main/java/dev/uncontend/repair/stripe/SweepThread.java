package dev.uncontend.repair.stripe;

import dev.uncontend.repair.RepairContext;
import dev.uncontend.repair.stripe.runtime.ForcedStriping;
import dev.uncontend.repair.stripe.runtime.GlobalTable;
import dev.uncontend.repair.stripe.runtime.StripeAllocator;
import dev.uncontend.runtime.AgentThread;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Sweeps every 10 ms from the first stripes on. It never reads a class file or writes a report, so
 * nothing slow stands between a counter and its next fold.
 */
final class SweepThread implements Runnable {
  private static final long NANOS = 10_000_000;
  private static final long IDLE_NANOS = 60_000_000_000L;

  private final RepairContext context;
  private final Sweeper sweeper;
  private final StripeAllocator allocator;
  private final @Nullable ForceThrottle throttle;
  private final Thread thread = new AgentThread("uncontend-stripes", this);
  private volatile boolean idle;
  private volatile boolean ended;
  private boolean started;

  /** A throttle means {@code force}. */
  SweepThread(
      RepairContext context,
      Sweeper sweeper,
      StripeAllocator allocator,
      @Nullable ForceThrottle throttle) {
    this.context = context;
    this.sweeper = sweeper;
    this.allocator = allocator;
    this.throttle = throttle;
  }

  /** Must follow each new counter, unless under {@code force}, where one call will do. */
  void wake() {
    if (!started) {
      started = true;
      steerForce();
      thread.start();
    } else if (idle) {
      LockSupport.unpark(thread);
    }
  }

  @Override
  public void run() {
    try {
      while (!ended) {
        // Set before the look at the table, so that a new counter is either seen or wakes this
        // thread.
        idle = true;
        idle = throttle == null && GlobalTable.TABLE.counters().isEmpty();
        AgentThread.park(idle ? IDLE_NANOS : NANOS);
        sweep();
        steerForce();
      }
    } catch (Throwable failure) {
      context.onFailure.accept(failure);
    } finally {
      ForcedStriping.use(null);
    }
  }

  /** Also for a report, which should not be a round behind. */
  void sweep() {
    sweeper.sweep(System.nanoTime(), ended);
  }

  private void steerForce() {
    if (throttle != null) {
      boolean forcing =
          context.policy.forcesEverything()
              && !ended
              && !throttle.isResting(System.nanoTime())
              && !context.events.hasBacklog()
              && !GlobalTable.TABLE.isFull();
      ForcedStriping.use(forcing ? allocator : null);
    }
  }

  void end() {
    ended = true;
    LockSupport.unpark(thread);
  }
}
