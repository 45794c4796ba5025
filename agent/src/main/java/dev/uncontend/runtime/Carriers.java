package dev.uncontend.runtime;

import dev.uncontend.adders.exact.SpinLock;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * Finds the carrier of a virtual thread, so that per-thread data can be kept for each platform
 * thread and not for each short task.
 */
public final class Carriers {
  private static final @Nullable VarHandle CARRIER = carrierHandle();

  private Carriers() {}

  /**
   * The id of the platform thread that runs the caller, given the id of the current thread. It is 0
   * if that is unknown, as in a thread that is still being attached to the JVM.
   */
  @ForceInline
  public static long under(long threadId) {
    Thread thread = Thread.currentThread();
    if (!SpinLock.isVirtual(thread)) {
      return threadId;
    }
    Thread carrier = carrierOf(thread);
    return carrier == null ? 0 : JdkInternals.idOf(carrier);
  }

  /** Links the handle, which must not happen inside an add. */
  public static void warmUp() {
    try {
      carrierOf(null);
    } catch (NullPointerException linked) {
      // The handle checks its argument only after it is linked.
    }
  }

  private static @Nullable Thread carrierOf(@Nullable Thread virtual) {
    return CARRIER == null ? null : (Thread) CARRIER.get(virtual);
  }

  private static @Nullable VarHandle carrierHandle() {
    try {
      Class<?> virtual = Class.forName("java.lang.VirtualThread", false, null);
      return MethodHandles.privateLookupIn(virtual, MethodHandles.lookup())
          .findVarHandle(virtual, "carrierThread", Thread.class);
    } catch (ReflectiveOperationException otherJdk) {
      return null;
    }
  }
}
