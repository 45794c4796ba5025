package dev.uncontend.runtime;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import jdk.internal.misc.Unsafe;
import jdk.internal.misc.VM;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * The runtime's only door to the JDK's internals. The runtime cannot use atomics, which would call
 * it back, so it uses what they use. Every method named here is the same from Java 11 on, except
 * the one in {@link #getReference}.
 */
public final class JdkInternals {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();
  private static final long THREAD_ID = required(Thread.class, "tid");

  private static final long LONGS_BASE = arrayBase("ARRAY_LONG_BASE_OFFSET");
  private static final long INTS_BASE = arrayBase("ARRAY_INT_BASE_OFFSET");
  public static final long LONG_VALUE = required(AtomicLong.class, "value");
  public static final long INT_VALUE = required(AtomicInteger.class, "value");

  /** Whether the processor is an x86-64, which reorders nothing but a store with a later load. */
  public static final boolean IS_X86 = isX86(String.valueOf(System.getProperty("os.arch")));

  private JdkInternals() {}

  /** Where a class keeps a field that it declares, or -1. Unlike reflection, it loads no class. */
  public static long offsetOf(Class<?> holder, String field) {
    try {
      return UNSAFE.objectFieldOffset(holder, field);
    } catch (InternalError noSuchField) {
      return -1;
    }
  }

  static long required(Class<?> holder, String field) {
    long offset = offsetOf(holder, field);
    if (offset < 0) {
      throw new NoSuchFieldError(holder.getName() + "." + field);
    }
    return offset;
  }

  /** The options the JVM was started with, read without waking JMX. */
  public static String[] jvmArguments() {
    String[] arguments = VM.getRuntimeArguments();
    return arguments == null ? new String[0] : arguments;
  }

  /** {@link Thread#getId} can be overridden, and an override may touch an atomic. */
  @ForceInline
  public static long threadId() {
    return idOf(Thread.currentThread());
  }

  @ForceInline
  public static long idOf(Thread thread) {
    return UNSAFE.getLong(thread, THREAD_ID);
  }

  /** A store that is not moved ahead of earlier accesses, and needs no locked instruction. */
  @ForceInline
  public static void putRelease(Object holder, long offset, long value) {
    UNSAFE.putLongRelease(holder, offset, value);
  }

  @ForceInline
  public static long getLong(Object holder, long offset) {
    return UNSAFE.getLong(holder, offset);
  }

  /** Reads 1, 2, 4 or 8 bytes, whatever their type. */
  public static long getBits(Object holder, long offset, int bytes) {
    if (bytes >= Integer.BYTES) {
      return bytes == Long.BYTES ? UNSAFE.getLong(holder, offset) : UNSAFE.getInt(holder, offset);
    }
    return bytes == Short.BYTES ? UNSAFE.getShort(holder, offset) : UNSAFE.getByte(holder, offset);
  }

  /** On Java 11 {@code RuntimeInstaller} gives the method that this calls its older name. */
  @ForceInline
  public static @Nullable Object getReference(Object holder, long offset) {
    return UNSAFE.getReferenceVolatile(holder, offset);
  }

  /** The bytes that each element of such an array takes. */
  public static int elementBytes(Class<?> arrayType) {
    return UNSAFE.arrayIndexScale(arrayType);
  }

  /** Where an array of elements of this size has its first. */
  public static long arrayBase(int elementBytes) {
    return elementBytes == Long.BYTES ? LONGS_BASE : INTS_BASE;
  }

  public static boolean isInitialised(Class<?> type) {
    return !UNSAFE.shouldBeInitialized(type);
  }

  public static void addLong(Object holder, long offset, long delta) {
    UNSAFE.getAndAddLong(holder, offset, delta);
  }

  public static void addInt(Object holder, long offset, int delta) {
    UNSAFE.getAndAddInt(holder, offset, delta);
  }

  public static long getAndAdd(long[] array, int index, long delta) {
    return UNSAFE.getAndAddLong(array, elementOffset(array, index), delta);
  }

  public static long getVolatile(long[] array, int index) {
    return UNSAFE.getLongVolatile(array, elementOffset(array, index));
  }

  public static boolean compareAndSet(long[] array, int index, long expected, long value) {
    return UNSAFE.compareAndSetLong(array, elementOffset(array, index), expected, value);
  }

  @ForceInline
  public static void fullFence() {
    UNSAFE.fullFence();
  }

  public static void loadFence() {
    UNSAFE.loadFence();
  }

  private static long elementOffset(long[] array, int index) {
    if (index < 0 || index >= array.length) {
      throw new ArrayIndexOutOfBoundsException(index);
    }
    return LONGS_BASE + (long) Long.BYTES * index;
  }

  /** Read by reflection, because the constant is an int before Java 25 and a long from then on. */
  private static long arrayBase(String constant) {
    try {
      return Unsafe.class.getField(constant).getLong(null);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this JVM does not say how it lays out arrays", e);
    }
  }

  public static boolean isX86(String architecture) {
    return architecture.equals("amd64") || architecture.equals("x86_64");
  }
}
