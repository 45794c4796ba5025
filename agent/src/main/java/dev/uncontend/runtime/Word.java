package dev.uncontend.runtime;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * A memory word that was written, described without keeping any object or class of the application
 * alive. See {@link Words} for what the atomic, the target and the part are.
 */
public final class Word {
  public final long part;

  /** The class of the {@link #atomic}, or its nearest superclass in the JDK. */
  public final Class<?> atomicClass;

  /** Whether that object is the target itself, and not an updater, a handle or the like. */
  public final boolean isOwn;

  public final boolean isStatic;
  public final boolean isOffHeap;
  public final boolean isInPlainArray;

  /** See {@link Words#isInNode}. */
  public final boolean isInNode;

  /** See {@link Words#bytesOf}. */
  public final int bytes;

  /** Its index, if it is an array's element. */
  public final int index;

  /** The identity hash of the target. */
  public final int instance;

  private final WeakReference<Object> atomic;
  private final WeakReference<Object> target;
  private final WeakReference<Class<?>> type;

  public Word(Object atomic, Object target, long part) {
    Class<?> inJdk = atomic.getClass();
    while (inJdk.getModule() != Object.class.getModule()) {
      inJdk = inJdk.getSuperclass();
    }
    this.part = part;
    this.atomicClass = inJdk;
    this.isOwn = atomic == target;
    this.isStatic = target instanceof Class;
    this.isOffHeap = target == Words.OFF_HEAP;
    this.isInPlainArray = Words.classOf(target).isArray();
    this.isInNode = Words.isInNode(atomic, target);
    this.bytes = Words.bytesOf(atomic);
    this.index = Words.indexOf(atomic, target, part);
    this.instance = System.identityHashCode(target);
    this.target = new WeakReference<>(target);
    this.atomic = isOwn ? this.target : new WeakReference<>(atomic);
    this.type = new WeakReference<>(Words.classOf(target));
  }

  /** The object that holds the word, or null once it has been collected. */
  public @Nullable Object target() {
    return target.get();
  }

  /**
   * The object whose method ran: the target, an updater, a handle, a {@link VolatileField} or
   * {@link Words#RAW}. It is null once it has been collected.
   */
  public @Nullable Object atomic() {
    return atomic.get();
  }

  /**
   * The {@link #atomic}, or null if that is the target. Long-running code should use this, since
   * even a dead local variable in an interpreted frame can keep the application's object alive.
   */
  public @Nullable Object accessor() {
    return isOwn ? null : atomic.get();
  }

  /** The target's class or, for a static field, the target. {@code Object} once it is unloaded. */
  public Class<?> type() {
    Class<?> loaded = type.get();
    return loaded == null ? Object.class : loaded;
  }

  /** A hash that identifies the word. Two words can have the same key, but rarely do. */
  public long key() {
    return keyOf(instance, part);
  }

  public static long keyOf(int instance, long part) {
    return ((long) instance << Integer.SIZE) ^ part;
  }
}
