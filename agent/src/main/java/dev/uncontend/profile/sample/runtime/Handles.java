package dev.uncontend.profile.sample.runtime;

import dev.uncontend.profile.sample.runtime.invoke.RareBranch;
import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.Words;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.LongAdder;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/**
 * The hooks that the code inserted into {@code VarHandle}'s classes and {@code sun.misc.Unsafe}
 * calls.
 */
public final class Handles {
  private static final String ATOMICS = "java.util.concurrent.atomic.";
  private static final String LOCKS = "java.util.concurrent.locks.";

  /**
   * Handles whose writes are ignored: those that another hook counts, those that an adder uses for
   * its bookkeeping, and the agent's own.
   */
  @Stable
  private static final Object[] UNCOUNTED = {
    handleOf(ATOMICS, "AtomicReference", "VALUE"),
    handleOf(ATOMICS, "AtomicBoolean", "VALUE"),
    handleOf(ATOMICS, "AtomicLongArray", "AA"),
    handleOf(ATOMICS, "AtomicIntegerArray", "AA"),
    handleOf(ATOMICS, "AtomicReferenceArray", "AA"),
    handleOf(ATOMICS, "AtomicStampedReference", "PAIR"),
    handleOf(ATOMICS, "AtomicMarkableReference", "PAIR"),
    handleOf(ATOMICS, "Striped64", "CELLSBUSY"),
    handleOf(ATOMICS, "Striped64", "THREAD_PROBE"),
    handleOf(ATOMICS, "Uncontend_SpinLock", "HELD"),
    handleOf(LOCKS, "AbstractQueuedSynchronizer", "STATE"),
    handleOf(LOCKS, "AbstractQueuedLongSynchronizer", "STATE"),
    handleOf(LOCKS, "StampedLock", "STATE")
  };

  private static final long CELLS = JdkInternals.offsetOf(LongAdder.class.getSuperclass(), "cells");

  private Handles() {}

  /** After one of the JDK's adders has read its base and all its cells. */
  @ForceInline
  public static void summed(Object adder) {
    if (RareBranch.of(Probe.open != null)) {
      recordSum(adder);
    }
  }

  @DontInline
  private static void recordSum(Object adder) {
    Probe probe = Probe.open;
    Object target = probe == null || CELLS < 0 ? null : probe.target();
    if (probe == null || target == null) {
      return;
    }
    boolean isRead = target == adder;
    Object[] cells = (Object[]) JdkInternals.getReference(adder, CELLS);
    for (int i = 0; cells != null && i < cells.length; i++) {
      isRead |= cells[i] == target;
    }
    if (isRead) {
      Probe.touch(target, probe.part, Probe.READ);
    }
  }

  @ForceInline
  public static void wrote(Object handle, Object target, long part) {
    if (Window.isOpen()) {
      record(handle, target, part, true);
    }
  }

  @ForceInline
  public static void compared(Object handle, Object target, long part, boolean succeeded) {
    if (Window.isOpen()) {
      record(handle, target, part, succeeded);
    }
  }

  @ForceInline
  public static void exchanged(Object handle, Object target, long part, long expected, long found) {
    compared(handle, target, part, expected == found);
  }

  @ForceInline
  public static void exchanged(
      Object handle, Object target, long part, Object expected, Object found) {
    compared(handle, target, part, expected == found);
  }

  /** After a write through {@code Unsafe}. With no base, the offset is an address. */
  @ForceInline
  public static void wroteRaw(@Nullable Object base, long offset) {
    Hooks.wrote(Words.RAW, base == null ? Words.OFF_HEAP : base, offset);
  }

  @ForceInline
  public static void comparedRaw(@Nullable Object base, long offset, boolean succeeded) {
    Hooks.compared(Words.RAW, base == null ? Words.OFF_HEAP : base, offset, succeeded);
  }

  @DontInline
  private static void record(Object handle, Object target, long part, boolean succeeded) {
    for (Object uncounted : UNCOUNTED) {
      if (handle == uncounted) {
        return;
      }
    }
    Hooks.record(handle, target, part, succeeded);
  }

  /** The handle in a static field, or a dummy object if this JDK has no such field. */
  private static Object handleOf(String inPackage, String className, String field) {
    try {
      Class<?> type = Class.forName(inPackage.concat(className), true, null);
      Object handle = JdkInternals.staticReference(type, field, VarHandle.class);
      return handle == null ? new Object() : handle;
    } catch (ClassNotFoundException otherJdk) {
      return new Object();
    }
  }
}
