package dev.uncontend.profile.sample.runtime;

import dev.uncontend.runtime.JdkInternals;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.StampedLock;

/**
 * Checks on private objects that the woven code runs, and that each operation reaches the hooks
 * exactly once. Sampling must not have started.
 */
public final class SamplingSelfTest {
  @SuppressWarnings("UnusedVariable") // A handle uses it.
  private volatile int word;

  /** Not initialised when its handle is made, which from Java 22 on gives the handle a wrapper. */
  private static final class Statics {
    @SuppressWarnings("UnusedVariable") // A handle uses it.
    static volatile int word;
  }

  private SamplingSelfTest() {}

  public static boolean samples() {
    AtomicLong atomic = new AtomicLong();
    Probe probe = watch(atomic, atomic, 0);
    atomic.incrementAndGet();
    atomic.compareAndSet(-1, 0);
    atomic.get();
    return saw(probe, Probe.WRITE, Probe.FAILURE, Probe.READ);
  }

  /** Also checks that an atomic which uses a handle internally is not counted twice. */
  public static boolean samplesHandles() throws ReflectiveOperationException {
    SamplingSelfTest target = new SamplingSelfTest();
    VarHandle handle =
        MethodHandles.lookup().findVarHandle(SamplingSelfTest.class, "word", int.class);
    Probe probe = watch(handle, target, JdkInternals.offsetOf(SamplingSelfTest.class, "word"));
    for (int i = 0; i < 2; i++) {
      handle.compareAndSet(target, 0, 1);
    }
    boolean seen = saw(probe, Probe.WRITE, Probe.FAILURE);
    AtomicBoolean flag = new AtomicBoolean();
    probe = watch(flag, flag, JdkInternals.offsetOf(AtomicBoolean.class, "value"));
    flag.compareAndSet(false, true);
    return saw(probe) && seen;
  }

  /**
   * Checks the handles of static fields and of arrays, whose classes few programs would otherwise
   * load.
   */
  public static boolean samplesOtherHandles() throws ReflectiveOperationException {
    Class<?> type = Statics.class;
    VarHandle handle = MethodHandles.lookup().findStaticVarHandle(type, "word", int.class);
    Probe probe = watch(handle, type, JdkInternals.staticOffset(type.getDeclaredField("word")));
    handle.setVolatile(1);
    return saw(probe, Probe.WRITE)
        && samplesElements(new double[2], 1.0)
        && samplesElements(new String[2], "");
  }

  /**
   * Fails from Java 28 on, where all code shares these handles with the atomic arrays. Their writes
   * are ignored, since the atomic arrays have hooks of their own.
   */
  public static boolean samplesElementsOfLongsAndInts() {
    return samplesElements(new long[2], 1L) && samplesElements(new int[2], 1);
  }

  private static boolean samplesElements(Object array, Object value) {
    VarHandle handle = MethodHandles.arrayElementVarHandle(array.getClass());
    Probe probe = watch(handle, array, 1);
    handle.setVolatile(array, 1, value);
    return saw(probe, Probe.WRITE);
  }

  public static boolean samplesSynchronizers() {
    StampedLock lock = new StampedLock();
    Probe probe = watch(lock, lock, 0);
    lock.unlockRead(lock.readLock());
    return saw(probe, Probe.WRITE, Probe.WRITE);
  }

  private static Probe watch(Object atomic, Object target, long part) {
    long now = System.nanoTime();
    Probe probe = new Probe(new TrackedWord(0, false, now), atomic, target, part, false, now);
    probe.begin();
    return probe;
  }

  private static boolean saw(Probe probe, int... kinds) {
    Probe.closeAny();
    boolean same = probe.size() == kinds.length + 1;
    for (int i = 0; same && i < kinds.length; i++) {
      same = probe.kind(i + 1) == kinds[i];
    }
    return same;
  }
}
