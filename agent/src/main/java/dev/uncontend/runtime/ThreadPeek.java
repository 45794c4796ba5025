package dev.uncontend.runtime;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import org.jspecify.annotations.Nullable;

/**
 * Inspects other threads without calling a method that the application could have overridden, such
 * as {@code getState} or {@code getStackTrace}.
 */
public final class ThreadPeek {
  // The bits of a thread's status, as JVMTI defines them.
  public static final int RUNNABLE = 0x4;
  public static final int IN_OBJECT_WAIT = 0x100;
  public static final int PARKED = 0x200;
  public static final int BLOCKED = 0x400;

  /** From Java 19 on, the status is in an object of its own. */
  private static final long HOLDER = JdkInternals.offsetOf(Thread.class, "holder");

  private static final long STATUS = statusOffset();
  private static final long OWNER =
      JdkInternals.required(
          AbstractOwnableSynchronizer.class, "exclusiveOwnerThread", Thread.class);
  private static final long FRAME_CLASS =
      JdkInternals.offsetOf(StackTraceElement.class, "declaringClassObject");

  /** From Java 21 on, a handshake takes one thread's stack, and stops no other thread. */
  private static final boolean HAS_HANDSHAKES = Runtime.version().feature() >= 21;

  private static volatile @Nullable Method takeStacks;

  private ThreadPeek() {}

  private static long statusOffset() {
    Object holder =
        HOLDER < 0
            ? Thread.currentThread()
            : JdkInternals.getReference(Thread.currentThread(), HOLDER);
    return holder == null
        ? -1
        : JdkInternals.offsetOf(HOLDER < 0 ? Thread.class : holder.getClass(), "threadStatus");
  }

  /** All platform threads. The hint is the expected number. */
  public static Thread[] all(int hint) {
    ThreadGroup root = AgentThread.rootGroup();
    for (int room = hint + 16; ; room *= 2) {
      Thread[] threads = new Thread[room];
      int count = root.enumerate(threads);
      if (count < room) {
        return Arrays.copyOf(threads, count);
      }
    }
  }

  /** A platform thread's status bits, or 0 if this JVM does not keep them where expected. */
  public static int statusOf(Thread thread) {
    Object holder = HOLDER < 0 ? thread : JdkInternals.getReference(thread, HOLDER);
    return holder == null || STATUS < 0
        ? 0
        : (int) JdkInternals.getBits(holder, STATUS, Integer.BYTES);
  }

  /** Whether the thread is a carrier, whose status and stack are not its virtual thread's. */
  public static boolean isCarrier(Thread thread) {
    return thread.getClass().getName().equals("jdk.internal.misc.CarrierThread");
  }

  /** The thread that holds a lock exclusively, or null. */
  public static @Nullable Thread ownerOf(AbstractOwnableSynchronizer lock) {
    return (Thread) JdkInternals.getReference(lock, OWNER);
  }

  /**
   * Finds the method behind {@link #stacksOf}, which is slow the first time.
   *
   * @throws ReflectiveOperationException if this JVM has no such method
   */
  public static Method prepareStacks() throws ReflectiveOperationException {
    Method method = takeStacks;
    if (method == null) {
      method =
          HAS_HANDSHAKES
              ? Thread.class.getDeclaredMethod("getStackTrace0")
              : Thread.class.getDeclaredMethod("dumpThreads", Thread[].class);
      method.setAccessible(true);
      takeStacks = method;
    }
    return method;
  }

  /**
   * The threads' stacks, with null for one that has ended. Before Java 21 this takes a safepoint,
   * and the stacks have hidden frames.
   */
  public static StackTraceElement[][] stacksOf(Thread[] threads)
      throws ReflectiveOperationException {
    if (!HAS_HANDSHAKES) {
      return (StackTraceElement[][]) prepareStacks().invoke(null, (Object) threads);
    }
    StackTraceElement[][] stacks = new StackTraceElement[threads.length][];
    for (int i = 0; i < threads.length; i++) {
      stacks[i] = (StackTraceElement[]) prepareStacks().invoke(threads[i]);
    }
    return stacks;
  }

  /** The class of a frame that {@link #stacksOf} gave, or null. */
  public static @Nullable Class<?> classOf(StackTraceElement frame) {
    return FRAME_CLASS < 0 ? null : (Class<?>) JdkInternals.getReference(frame, FRAME_CLASS);
  }
}
