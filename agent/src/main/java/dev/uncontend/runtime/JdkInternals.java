package dev.uncontend.runtime;

import dev.uncontend.adders.exact.Stripes;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import jdk.internal.misc.Unsafe;
import jdk.internal.misc.VM;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * The runtime's access to the JDK's internal {@code Unsafe}. The runtime cannot use the atomic
 * classes, because their hooks would call back into it. Every method used here has the same name
 * from Java 11 on, except the one in {@link #getReference}.
 */
public final class JdkInternals {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();
  private static final long THREAD_ID = required(Thread.class, "tid", long.class);

  private static final long LONGS_BASE = arrayBase("ARRAY_LONG_BASE_OFFSET");
  private static final long INTS_BASE = arrayBase("ARRAY_INT_BASE_OFFSET");
  private static final long SHORTS_BASE = arrayBase("ARRAY_SHORT_BASE_OFFSET");
  private static final long BYTES_BASE = arrayBase("ARRAY_BYTE_BASE_OFFSET");
  private static final long REFERENCES_BASE = arrayBase("ARRAY_OBJECT_BASE_OFFSET");
  public static final long LONG_VALUE = required(AtomicLong.class, "value", long.class);
  public static final long INT_VALUE = required(AtomicInteger.class, "value", int.class);

  /** Whether the processor is an x86-64, which reorders nothing but a store with a later load. */
  public static final boolean IS_X86 = Stripes.isX86(String.valueOf(System.getProperty("os.arch")));

  /** Whether a soft reference in use is cleared only when the heap runs short, as by default. */
  public static final boolean KEEPS_SOFT_REFERENCES = !hasArgument("SoftRefLRUPolicyMSPerMB");

  /** On a later release, features that rely on the JDK's internals must pass a self-test first. */
  public static final int NEWEST_TESTED_JAVA = 27;

  public static final boolean IS_UNTESTED = Runtime.version().feature() > NEWEST_TESTED_JAVA;

  private JdkInternals() {}

  /**
   * The offset of the instance field of this name, or -1. It loads no class. The field's type is
   * not checked, so do not read at this offset unless the type is known.
   */
  public static long offsetOf(Class<?> holder, String field) {
    try {
      return UNSAFE.objectFieldOffset(holder, field);
    } catch (InternalError noSuchField) {
      return -1;
    }
  }

  /**
   * The offset of an instance field of this name and type, in a class of the JDK or the runtime.
   *
   * @throws NoSuchFieldError if it has none, which makes the agent step aside
   */
  public static long required(Class<?> holder, String name, Class<?> type) {
    Field field = declared(holder, name, type);
    if (field == null || Modifier.isStatic(field.getModifiers())) {
      throw new NoSuchFieldError(holder.getName() + "." + name);
    }
    return UNSAFE.objectFieldOffset(field);
  }

  /** The value of a static field of an initialised JDK class, or null if it has no such field. */
  public static @Nullable Object staticReference(Class<?> holder, String name, Class<?> type) {
    Field field = declared(holder, name, type);
    return field == null || !Modifier.isStatic(field.getModifiers())
        ? null
        : getReference(UNSAFE.staticFieldBase(field), UNSAFE.staticFieldOffset(field));
  }

  /** The offset of a static field in its {@link Class} object. */
  public static long staticOffset(Field field) {
    return UNSAFE.staticFieldOffset(field);
  }

  private static @Nullable Field declared(Class<?> holder, String name, Class<?> type) {
    try {
      Field field = holder.getDeclaredField(name);
      return field.getType() == type ? field : null;
    } catch (NoSuchFieldException otherJdk) {
      return null;
    }
  }

  /** The options the JVM was started with, read without waking JMX. */
  public static String[] jvmArguments() {
    String[] arguments = VM.getRuntimeArguments();
    return arguments == null ? new String[0] : arguments;
  }

  private static boolean hasArgument(String part) {
    for (String argument : jvmArguments()) {
      if (argument.contains(part)) {
        return true;
      }
    }
    return false;
  }

  /** Avoids {@link Thread#getId}, which a subclass can override with code that uses an atomic. */
  @ForceInline
  public static long threadId() {
    return idOf(Thread.currentThread());
  }

  @ForceInline
  public static long idOf(Thread thread) {
    return UNSAFE.getLong(thread, THREAD_ID);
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

  /** The size in bytes of an element of such an array. */
  public static int elementBytes(Class<?> arrayType) {
    return UNSAFE.arrayIndexScale(arrayType);
  }

  /** The offset of the first element of such an array. */
  public static long firstElement(Class<?> arrayType) {
    if (!arrayType.getComponentType().isPrimitive()) {
      return REFERENCES_BASE;
    }
    int bytes = elementBytes(arrayType);
    if (bytes >= Integer.BYTES) {
      return bytes == Long.BYTES ? LONGS_BASE : INTS_BASE;
    }
    return bytes == Short.BYTES ? SHORTS_BASE : BYTES_BASE;
  }

  /** The JIT moves no other memory access across this read, even where it emits no fence. */
  @ForceInline
  public static int getIntVolatile(Object holder, long offset) {
    return UNSAFE.getIntVolatile(holder, offset);
  }

  @ForceInline
  public static long getLongVolatile(Object holder, long offset) {
    return UNSAFE.getLongVolatile(holder, offset);
  }

  public static void initialise(Class<?> type) {
    UNSAFE.ensureClassInitialized(type);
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

  @ForceInline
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
}
