package com.example.striping;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/**
 * Reads an atomic's own field with no settle, which is how a program can tell that it is striped.
 * Any public way to that field would end the stripes, so this takes the JDK's internal one, and the
 * JVM needs {@code --add-exports} for it.
 */
public final class RawField {
  /** A single add proves nothing, since a settle may come just after it. */
  private static final int TRIES = 100;

  private static final MethodHandle VALUE = valueReader();

  private RawField() {}

  public static long read(AtomicLong counter) {
    try {
      return (long) VALUE.invokeExact((Object) counter);
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }

  /** Adds to a counter that no other thread is using, and says whether its field ever lags. */
  public static boolean lags(AtomicLong counter, Consumer<AtomicLong> add) {
    boolean lags = false;
    for (int i = 0; i < TRIES; i++) {
      long before = read(counter);
      add.accept(counter);
      lags |= read(counter) == before;
    }
    return lags;
  }

  private static MethodHandle valueReader() {
    try {
      Class<?> type = Class.forName("jdk.internal.misc.Unsafe");
      Object unsafe = type.getMethod("getUnsafe").invoke(null);
      Object offset =
          type.getMethod("objectFieldOffset", Class.class, String.class)
              .invoke(unsafe, AtomicLong.class, "value");
      MethodHandle read =
          MethodHandles.lookup()
              .unreflect(type.getMethod("getLongVolatile", Object.class, long.class));
      return MethodHandles.insertArguments(read.bindTo(unsafe), 1, offset);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
