package com.example.safety;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Writes static fields through a handle and through an atomic. Given a class loader that lacks
 * {@link Optional}, reflection cannot list the fields of this class.
 */
public final class Statics {
  private static final int WRITES = 200_000;
  private static final VarHandle HANDLED = handle();

  static AtomicLong counted = new AtomicLong();
  static volatile long handled;
  static @Nullable Optional optional;

  /** Stands for a library that is not installed. */
  static final class Optional {}

  private Statics() {}

  public static void main(String[] args) {
    for (int i = 0; i < WRITES; i++) {
      HANDLED.getAndAdd(1L);
      hit();
    }
    System.out.println("handled=" + handled + " counted=" + counted);
  }

  private static void hit() {
    counted.incrementAndGet();
  }

  private static VarHandle handle() {
    try {
      return MethodHandles.lookup().findStaticVarHandle(Statics.class, "handled", long.class);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
