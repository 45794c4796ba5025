package com.example.striping;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Reads the private field of each atomic, one type after another, as serializers do. The arguments
 * are the way to it, and whether that is obtained {@code before} or {@code after} the first adds.
 */
public final class RawReads {
  private static final int ADDS = 1000;

  private final AtomicLong wide = new AtomicLong();
  private final AtomicInteger narrow = new AtomicInteger();
  private final AtomicLongArray wides = new AtomicLongArray(1);
  private final AtomicIntegerArray narrows = new AtomicIntegerArray(1);
  private long expected;

  private interface Reader {
    Object read(Object atomic) throws Throwable;
  }

  private RawReads() {}

  public static void main(String[] args) throws Throwable {
    new RawReads().run(args[0], args[1].equals("after"));
    System.out.println("exact");
  }

  private void run(String way, boolean after) throws Throwable {
    if (after) {
      add();
    }
    for (Object atomic : List.of(wide, narrow, wides, narrows)) {
      Field field =
          atomic.getClass().getDeclaredField(atomic instanceof Number ? "value" : "array");
      field.setAccessible(true);
      Reader reader = obtain(way, field);
      check(reader.read(atomic));
      add();
      check(reader.read(atomic));
    }
  }

  private void check(Object raw) {
    Check.equal(
        "a private field",
        expected,
        raw instanceof Number ? ((Number) raw).longValue() : Array.getLong(raw, 0));
  }

  private void add() {
    for (int i = 0; i < ADDS; i++) {
      wide.incrementAndGet();
      narrow.incrementAndGet();
      wides.incrementAndGet(0);
      narrows.incrementAndGet(0);
    }
    expected += ADDS;
  }

  private static Reader obtain(String way, Field field) throws Throwable {
    Class<?> owner = field.getDeclaringClass();
    MethodHandles.Lookup lookup = MethodHandles.privateLookupIn(owner, MethodHandles.lookup());
    switch (way) {
      case "reflection":
        return field::get;
      case "findVarHandle":
        return through(lookup.findVarHandle(owner, field.getName(), field.getType()));
      case "unreflectVarHandle":
        return through(lookup.unreflectVarHandle(field));
      case "findGetter":
        return through(lookup.findGetter(owner, field.getName(), field.getType()));
      case "unreflectGetter":
        return through(lookup.unreflectGetter(field));
      case "unsafe":
        return throughUnsafe(field);
      default:
        throw new IllegalArgumentException(way);
    }
  }

  private static Reader through(VarHandle handle) {
    return atomic -> handle.getVolatile(atomic);
  }

  private static Reader through(MethodHandle getter) {
    return atomic -> getter.invoke(atomic);
  }

  private static Reader throughUnsafe(Field field) throws ReflectiveOperationException {
    Object unsafe = RawResets.unsafe();
    Object offset =
        unsafe.getClass().getMethod("objectFieldOffset", Field.class).invoke(unsafe, field);
    Class<?> type = field.getType();
    String name = type == long.class ? "getLong" : type == int.class ? "getInt" : "getObject";
    Method get = unsafe.getClass().getMethod(name, Object.class, long.class);
    return atomic -> get.invoke(unsafe, atomic, offset);
  }
}
