package dev.uncontend.repair.owned.runtime;

import dev.uncontend.runtime.AgentThread;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * A barrier made of a HotSpot safepoint: every thread that runs Java code stops at its next poll
 * and passes a fence, and every other thread passed one when it left Java code.
 *
 * <p>The safepoint comes from the native method behind {@link Thread#getAllStackTraces}, asked
 * about a thread that was never started. That walks no stack, runs no code of the application and
 * asks no security manager.
 */
public final class SafepointBarrier implements Barrier {
  /** After 127 calls the JDK compiles a class for a handle, which must not happen inside a read. */
  private static final int WARM_UP_CALLS = 140;

  /** So many safepoints in a row are no coincidence. */
  private static final int TRIALS = 3;

  /** Kept, so that starting the agent again compiles no second class. */
  private static volatile @Nullable Barrier instance;

  private final MethodHandle dumpThreads;

  /**
   * The time in safepoints, in nanoseconds on Linux. On busy cores a barrier's caller waits
   * milliseconds for the scheduler, while the other threads stop for a hundredth of that.
   */
  private final @Nullable PerfCounter clock =
      "Linux".equals(System.getProperty("os.name"))
          ? new PerfCounter("sun.rt.safepointTime")
          : null;

  private final Thread[] nobody = {new AgentThread("uncontend-unstarted", null)};

  /**
   * Fails if this JVM does not have the method.
   *
   * @throws IllegalStateException if the method cannot be shown to cause a safepoint
   */
  public static Barrier get() throws ReflectiveOperationException {
    Barrier barrier = instance;
    if (barrier == null) {
      barrier = new SafepointBarrier();
      requireSafepoints(barrier);
      instance = barrier;
    }
    return barrier;
  }

  static void requireSafepoints(Barrier barrier) {
    PerfCounter safepoints = new PerfCounter("sun.rt.safepoints");
    for (int i = 0; i < TRIALS; i++) {
      long before = safepoints.value();
      barrier.run();
      if (safepoints.value() == before) {
        throw new IllegalStateException("the JVM's performance counters showed no safepoint");
      }
    }
  }

  private SafepointBarrier() throws ReflectiveOperationException {
    Method method = Thread.class.getDeclaredMethod("dumpThreads", Thread[].class);
    method.setAccessible(true);
    dumpThreads = MethodHandles.lookup().unreflect(method);
    for (int i = 0; i < WARM_UP_CALLS; i++) {
      try {
        dump(new Thread[0]);
      } catch (IllegalArgumentException refusedBeforeAnySafepoint) {
        // The call was made only to link the handle.
      }
    }
  }

  @Override
  public long run() {
    long start = System.nanoTime();
    long pausedBefore = pausedNanos();
    dump(nobody);
    long paused = pausedNanos() - pausedBefore;
    long waited = System.nanoTime() - start;
    return paused > 0 && paused < waited ? paused : waited;
  }

  private long pausedNanos() {
    return clock == null ? 0 : clock.value();
  }

  private @Nullable Object dump(Thread[] threads) {
    try {
      return (StackTraceElement[][]) dumpThreads.invokeExact(threads);
    } catch (OutOfMemoryError noRoomForTheResult) {
      // The JVM makes the result only after the safepoint.
      return null;
    } catch (RuntimeException | Error unchecked) {
      throw unchecked;
    } catch (Throwable impossible) {
      throw new LinkageError("a native method threw a checked exception", impossible);
    }
  }
}
