package com.example.safety;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.AtomicStampedReference;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;

/**
 * Writes to short-lived objects in every way that the agent samples. Each holds a buffer of more
 * than half the heap, so the program runs out of memory if a single one outlives its turn.
 */
@SuppressWarnings("serial")
public final class LargeObjects {
  private static final int TURNS = 6;
  private static final int BYTES = (int) (Runtime.getRuntime().maxMemory() * 55 / 100);

  private static final AtomicIntegerFieldUpdater<Holder> UPDATER =
      AtomicIntegerFieldUpdater.newUpdater(Holder.class, "updated");

  private LargeObjects() {}

  @SuppressWarnings("UnusedVariable") // The fields are there to be written.
  private static final class Holder {
    final byte[] buffer = new byte[BYTES];
    volatile int updated;
    volatile int handled;
    volatile int raw;
    volatile int plain;

    void write() {
      plain = buffer.length;
    }
  }

  private static final class Counter extends AtomicLong {
    final byte[] buffer = new byte[BYTES];
  }

  private static final class Gate extends AbstractQueuedSynchronizer {
    final byte[] buffer = new byte[BYTES];

    void pass() {
      compareAndSetState(0, buffer.length);
    }
  }

  private interface Turn {
    void take() throws Throwable;
  }

  public static void main(String[] args) throws Throwable {
    VarHandle field = MethodHandles.lookup().findVarHandle(Holder.class, "handled", int.class);
    VarHandle element = MethodHandles.arrayElementVarHandle(long[].class);
    Map<String, Turn> kinds = new LinkedHashMap<>();
    kinds.put("subclass", () -> count(new Counter()));
    kinds.put("reference", () -> new AtomicReference<byte[]>().set(new byte[BYTES]));
    kinds.put("stamped", () -> new AtomicStampedReference<byte[]>(null, 0).set(new byte[BYTES], 1));
    kinds.put("array", () -> new AtomicLongArray(BYTES / Long.BYTES).set(1, 1));
    kinds.put("element add", () -> new AtomicLongArray(BYTES / Long.BYTES).incrementAndGet(1));
    kinds.put("updater add", () -> UPDATER.incrementAndGet(new Holder()));
    kinds.put("references", () -> new AtomicReferenceArray<byte[]>(1).set(0, new byte[BYTES]));
    kinds.put("updater", () -> UPDATER.compareAndSet(new Holder(), 1, 2));
    kinds.put("handle", () -> field.setVolatile(new Holder(), 1));
    kinds.put("element", () -> element.setVolatile(new long[BYTES / Long.BYTES], 1, 1L));
    kinds.put("unsafe", throughUnsafe());
    kinds.put("volatile", () -> new Holder().write());
    kinds.put("synchronizer", () -> new Gate().pass());
    kinds.put("queue", () -> new ConcurrentLinkedQueue<byte[]>().add(new byte[BYTES]));
    kinds.put("future", () -> new CompletableFuture<byte[]>().complete(new byte[BYTES]));
    for (Map.Entry<String, Turn> kind : kinds.entrySet()) {
      for (int turn = 0; turn < TURNS; turn++) {
        kind.getValue().take();
      }
      System.out.println(kind.getKey());
    }
  }

  private static void count(Counter counter) {
    counter.addAndGet(counter.buffer.length);
  }

  private static Turn throughUnsafe() throws ReflectiveOperationException {
    Class<?> type = Class.forName("sun.misc.Unsafe");
    Field instance = type.getDeclaredField("theUnsafe");
    instance.setAccessible(true);
    Object unsafe = instance.get(null);
    Object offset =
        type.getMethod("objectFieldOffset", Field.class)
            .invoke(unsafe, Holder.class.getDeclaredField("raw"));
    Method add = type.getMethod("getAndAddInt", Object.class, long.class, int.class);
    return () -> add.invoke(unsafe, new Holder(), offset, 1);
  }
}
