package dev.uncontend.runtime;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * A memory word that was written, described without keeping its object alive. It does hold that
 * object's class. See {@link Words} for what the atomic, the target and the part are.
 */
public final class Word {
  public final long part;

  /**
   * The updater, the handle, the {@link VolatileField} or {@link Words#RAW} that the write went
   * through; null if it was a method of the target itself. None of these refers to an instance.
   */
  public final @Nullable Object accessor;

  /** The target's class or, for a static field, the class that is the target. */
  public final Class<?> type;

  public final boolean isStatic;
  public final boolean isOffHeap;

  /** See {@link Words#isInNode}. */
  public final boolean isInNode;

  /** See {@link Words#bytesOf}. */
  public final int bytes;

  /** Its index, if it is an array's element. */
  public final int index;

  /** The identity hash of the target. */
  public final int instance;

  private final WeakReference<Object> target;

  public Word(Object atomic, Object target, long part) {
    this.part = part;
    this.accessor = atomic == target ? null : atomic;
    this.type = Words.classOf(target);
    this.isStatic = target instanceof Class;
    this.isOffHeap = target == Words.OFF_HEAP;
    this.isInNode = Words.isInNode(atomic, target);
    this.bytes = Words.bytesOf(atomic);
    this.index = Words.indexOf(atomic, target, part);
    this.instance = System.identityHashCode(target);
    this.target = new WeakReference<>(target);
  }

  /** Null once the application has let go of it. */
  public @Nullable Object target() {
    return target.get();
  }

  /** The class of the object whose method ran. */
  public Class<?> atomicClass() {
    return accessor == null ? type : accessor.getClass();
  }

  /** If the write went through a field updater, the class that declares its field; else null. */
  public @Nullable Class<?> updatedClass() {
    return accessor == null ? null : Updaters.holderOf(accessor);
  }

  /** Tells words apart. Two may rarely share a key. */
  public long key() {
    return ((long) instance << Integer.SIZE) ^ part;
  }
}
