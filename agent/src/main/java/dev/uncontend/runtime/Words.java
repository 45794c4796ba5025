package dev.uncontend.runtime;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.concurrent.atomic.AtomicMarkableReference;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.concurrent.atomic.AtomicStampedReference;
import java.util.concurrent.locks.AbstractQueuedLongSynchronizer;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.StampedLock;
import jdk.internal.vm.annotation.DontInline;

/**
 * Finds the memory behind a word. The hooks describe a word by three values. The <em>atomic</em> is
 * the object whose method ran, such as an atomic, an updater or a handle. The <em>target</em> is
 * the object that is written, which may be the atomic itself. The <em>part</em> is an array index,
 * a field offset, or 0.
 */
public final class Words {
  /** The atomic for {@code sun.misc.Unsafe}. Its part is an offset, even in an array. */
  public static final Object RAW = new Object();

  /** The target of a word that is outside the heap. */
  public static final Object OFF_HEAP = new Object();

  // The offsets from JdkInternals.offsetOf have no type check, so they are never used to read.
  private static final long STATE =
      JdkInternals.offsetOf(AbstractQueuedSynchronizer.class, "state");
  private static final long LONG_STATE =
      JdkInternals.offsetOf(AbstractQueuedLongSynchronizer.class, "state");
  private static final long STAMPED_STATE = JdkInternals.offsetOf(StampedLock.class, "state");
  private static final long BOOLEAN =
      JdkInternals.required(AtomicBoolean.class, "value", int.class);
  private static final long REFERENCE =
      JdkInternals.required(AtomicReference.class, "value", Object.class);
  private static final long REFERENCES =
      JdkInternals.required(AtomicReferenceArray.class, "array", Object[].class);
  private static final long STAMPED = JdkInternals.offsetOf(AtomicStampedReference.class, "pair");
  private static final long MARKABLE = JdkInternals.offsetOf(AtomicMarkableReference.class, "pair");
  private static final int REFERENCE_BYTES = JdkInternals.elementBytes(Object[].class);

  private Words() {}

  /** The class of the target. For a static field, the target is the class itself. */
  static Class<?> classOf(Object target) {
    return target instanceof Class ? (Class<?>) target : target.getClass();
  }

  /** The object or the plain array that the word is in. */
  public static Object holderOf(Object atomic, Object target) {
    if (atomic instanceof VolatileField) {
      return ((VolatileField) atomic).holderIn(target);
    }
    if (atomic instanceof AtomicReferenceArray) {
      return Objects.requireNonNull(JdkInternals.getReference(atomic, REFERENCES));
    }
    return AtomicArrays.isOne(atomic) ? AtomicArrays.elements(atomic) : target;
  }

  /** The word's offset in its {@linkplain #holderOf holder}. It is negative if it is unknown. */
  @DontInline
  public static long offsetOf(Object atomic, Object target, long part) {
    if (atomic instanceof AtomicLong || atomic instanceof AtomicInteger) {
      return atomic instanceof AtomicLong ? JdkInternals.LONG_VALUE : JdkInternals.INT_VALUE;
    }
    if (atomic instanceof AtomicBoolean || atomic instanceof AtomicReference) {
      return atomic instanceof AtomicBoolean ? BOOLEAN : REFERENCE;
    }
    if (atomic instanceof AtomicStampedReference || atomic instanceof AtomicMarkableReference) {
      return atomic instanceof AtomicStampedReference ? STAMPED : MARKABLE;
    }
    if (atomic instanceof VolatileField) {
      return ((VolatileField) atomic).offsetIn(target);
    }
    Object holder = holderOf(atomic, target);
    if (atomic == holder) {
      return atomic instanceof AbstractQueuedSynchronizer
          ? STATE
          : atomic instanceof StampedLock ? STAMPED_STATE : LONG_STATE;
    }
    return atomic != RAW && holder.getClass().isArray() ? elementOffset(holder, part) : part;
  }

  /** The index of a word that is an array's element. */
  static int indexOf(Object atomic, Object target, long part) {
    if (atomic != RAW || !target.getClass().isArray()) {
      return (int) part;
    }
    int bytes = JdkInternals.elementBytes(target.getClass());
    return (int)
        Math.max(0, (part - JdkInternals.firstElement(target.getClass())) / Math.max(1, bytes));
  }

  static long elementOffset(Object array, long index) {
    int bytes = JdkInternals.elementBytes(array.getClass());
    return JdkInternals.firstElement(array.getClass()) + bytes * index;
  }

  /** The word's size, or 0 if it is of a kind whose value the agent does not read. */
  public static int bytesOf(Object atomic) {
    if (atomic instanceof VolatileField) {
      return ((VolatileField) atomic).bytes;
    }
    if (atomic instanceof AtomicLong
        || atomic instanceof AtomicLongArray
        || atomic instanceof AtomicLongFieldUpdater) {
      return Long.BYTES;
    }
    if (atomic instanceof AtomicInteger
        || atomic instanceof AtomicIntegerArray
        || atomic instanceof AtomicIntegerFieldUpdater
        || atomic instanceof AtomicBoolean) {
      return Integer.BYTES;
    }
    boolean reference =
        atomic instanceof AtomicReference
            || atomic instanceof AtomicReferenceArray
            || atomic instanceof AtomicReferenceFieldUpdater;
    return reference ? REFERENCE_BYTES : 0;
  }

  /** Whether the word is in a node of a JDK queue, which is too short-lived to be tracked. */
  @DontInline
  public static boolean isInNode(Object atomic, Object target) {
    return atomic != target
        && target.getClass().getName().startsWith("java.util.concurrent.")
        && target.getClass().getName().endsWith("Node");
  }
}
