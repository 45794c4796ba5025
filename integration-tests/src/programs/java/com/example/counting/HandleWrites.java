package com.example.counting;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.util.List;

/** Writes each field a known number of times, in every mode of a handle and of {@code Unsafe}. */
@SuppressWarnings("UnusedVariable") // Handles use the fields.
public final class HandleWrites {
  private static volatile long total;

  private final double[] levels = new double[3];
  private volatile int word;
  private volatile boolean flag;
  private volatile long raw;

  private HandleWrites() {}

  public static void main(String[] args) throws Throwable {
    HandleWrites target = new HandleWrites();
    target.throughHandles();
    target.throughUnsafe();
  }

  private void throughHandles() throws ReflectiveOperationException {
    VarHandle handle = MethodHandles.lookup().findVarHandle(HandleWrites.class, "word", int.class);
    handle.set(this, 1);
    handle.setOpaque(this, 1);
    handle.setRelease(this, 1);
    handle.setVolatile(this, 1);
    handle.getAndAdd(this, 1);
    handle.getAndSet(this, 0);
    handle.getAndBitwiseOr(this, 0);
    handle.compareAndSet(this, 0, 1);
    handle.compareAndSet(this, 0, 1);
    handle.compareAndExchange(this, 0, 2);
    MethodHandles.lookup()
        .findVarHandle(HandleWrites.class, "flag", boolean.class)
        .getAndSet(this, true);
    VarHandle sum =
        MethodHandles.lookup().findStaticVarHandle(HandleWrites.class, "total", long.class);
    sum.getAndAdd(1L);
    sum.compareAndExchange(1L, 2L);
    VarHandle element = MethodHandles.arrayElementVarHandle(double[].class);
    element.compareAndExchange(levels, 2, -0.0, 1.0);
    element.compareAndExchange(levels, 2, 0.0, 1.0);
  }

  /** By reflection, since the compiler hides the class from code for an older release. */
  private void throughUnsafe() throws ReflectiveOperationException {
    Class<?> type = Class.forName("sun.misc.Unsafe");
    Field instance = type.getDeclaredField("theUnsafe");
    instance.setAccessible(true);
    Object unsafe = instance.get(null);
    Object offset =
        type.getMethod("objectFieldOffset", Field.class)
            .invoke(unsafe, HandleWrites.class.getDeclaredField("raw"));
    for (String name :
        List.of("putOrderedLong", "putLongVolatile", "getAndAddLong", "getAndSetLong")) {
      type.getMethod(name, Object.class, long.class, long.class).invoke(unsafe, this, offset, 1L);
    }
    type.getMethod("compareAndSwapLong", Object.class, long.class, long.class, long.class)
        .invoke(unsafe, this, offset, 5L, 6L);
  }
}
