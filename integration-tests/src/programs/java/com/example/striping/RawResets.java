package com.example.striping;

import java.io.InputStream;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;

/**
 * Resets an updater field in a way that has no settle in front. The arguments are that way, and
 * whether it is obtained {@code before} or {@code after} the first adds.
 */
public final class RawResets {
  private static final AtomicLongFieldUpdater<RawResets> COUNT =
      AtomicLongFieldUpdater.newUpdater(RawResets.class, "count");
  private static final AtomicLongFieldUpdater<RawResets> OTHER =
      AtomicLongFieldUpdater.newUpdater(RawResets.class, "other");

  volatile long count;
  volatile long other;

  /** Sets the count to 0. */
  interface Reset {
    void of(RawResets holder) throws Throwable;
  }

  /** Is defined as a hidden class, or loaded by an earlier agent. */
  static final class Direct implements Reset {
    @Override
    public void of(RawResets holder) {
      holder.count = 0;
    }
  }

  private RawResets() {}

  public static void main(String[] args) throws Throwable {
    RawResets holder = new RawResets();
    if (args[1].equals("after")) {
      holder.add();
    }
    Reset reset = obtain(args[0]);
    for (int round = 0; round < 3; round++) {
      reset.of(holder);
      Check.equal("the count after a reset", 0, COUNT.get(holder));
      holder.add();
    }
    System.out.println("exact");
  }

  private void add() {
    for (int i = 0; i < 1000; i++) {
      COUNT.incrementAndGet(this);
      OTHER.incrementAndGet(this);
    }
  }

  private static Reset obtain(String way) throws Throwable {
    Field field = RawResets.class.getDeclaredField("count");
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    switch (way) {
      case "reflection":
        return holder -> field.setLong(holder, 0);
      case "findVarHandle":
        return through(lookup.findVarHandle(RawResets.class, "count", long.class));
      case "unreflectVarHandle":
        return through(lookup.unreflectVarHandle(field));
      case "findSetter":
        return through(lookup.findSetter(RawResets.class, "count", long.class));
      case "unreflectSetter":
        return through(lookup.unreflectSetter(field));
      case "unsafe":
        return throughUnsafe(field);
      case "hidden":
        return (Reset) hidden(lookup).getDeclaredConstructor().newInstance();
      case "preloaded":
        return new Direct();
      default:
        throw new IllegalArgumentException(way);
    }
  }

  private static Reset through(VarHandle handle) {
    return holder -> handle.setVolatile(holder, 0L);
  }

  private static Reset through(MethodHandle setter) {
    return holder -> setter.invoke(holder, 0L);
  }

  private static Reset throughUnsafe(Field field) throws ReflectiveOperationException {
    Object unsafe = unsafe();
    Object offset =
        unsafe.getClass().getMethod("objectFieldOffset", Field.class).invoke(unsafe, field);
    Method put = unsafe.getClass().getMethod("putLong", Object.class, long.class, long.class);
    return holder -> put.invoke(unsafe, holder, offset, 0L);
  }

  static Object unsafe() throws ReflectiveOperationException {
    Field instance = Class.forName("sun.misc.Unsafe").getDeclaredField("theUnsafe");
    instance.setAccessible(true);
    return instance.get(null);
  }

  private static Class<?> hidden(MethodHandles.Lookup lookup) throws Exception {
    byte[] bytes;
    try (InputStream in = RawResets.class.getResourceAsStream("RawResets$Direct.class")) {
      bytes = in.readAllBytes();
    }
    if (Runtime.version().feature() < 15) {
      Method define =
          unsafe()
              .getClass()
              .getMethod("defineAnonymousClass", Class.class, byte[].class, Object[].class);
      return (Class<?>) define.invoke(unsafe(), RawResets.class, bytes, null);
    }
    Object options =
        Array.newInstance(Class.forName(MethodHandles.Lookup.class.getName() + "$ClassOption"), 0);
    Method define =
        MethodHandles.Lookup.class.getMethod(
            "defineHiddenClass", byte[].class, boolean.class, options.getClass());
    return ((MethodHandles.Lookup) define.invoke(lookup, bytes, true, options)).lookupClass();
  }
}
