package com.example.bench;

import com.example.threads.Slices;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;

/** One thread's loops over what nobody shares, served as {@link Slices}. */
public final class Uncontended {
  private static final int BATCH = 4096;
  private static final AtomicLong COUNTER = new AtomicLong();
  private static final ReentrantLock LOCK = new ReentrantLock();
  private static final Uncontended HOLDER = new Uncontended();
  private static final VarHandle FIELD = handle();
  private static long sink;

  @SuppressWarnings("UnusedVariable") // The handle uses it.
  private volatile long field;

  private Uncontended() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Map<String, Runnable> batches =
        Map.of(
            "add",
            Uncontended::add,
            "handle",
            Uncontended::addByHandle,
            "lock",
            Uncontended::lock,
            "future",
            Uncontended::complete);
    Slices.serve(
        (name, operations) ->
            worker -> {
              Runnable batch = Objects.requireNonNull(batches.get(name));
              for (int done = 0; done < operations; done += BATCH) {
                batch.run();
              }
            });
    System.out.println("sink=" + sink);
  }

  private static VarHandle handle() {
    try {
      return MethodHandles.lookup().findVarHandle(Uncontended.class, "field", long.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the field is there", e);
    }
  }

  private static void add() {
    for (int i = 0; i < BATCH; i++) {
      COUNTER.incrementAndGet();
    }
  }

  private static void addByHandle() {
    for (int i = 0; i < BATCH; i++) {
      FIELD.getAndAdd(HOLDER, 1L);
    }
  }

  private static void lock() {
    for (int i = 0; i < BATCH; i++) {
      LOCK.lock();
      try {
        sink++;
      } finally {
        LOCK.unlock();
      }
    }
  }

  private static void complete() {
    for (int i = 0; i < BATCH; i++) {
      CompletableFuture<String> name = new CompletableFuture<>();
      CompletableFuture<Integer> length = name.thenApply(String::length);
      name.complete("order");
      sink += length.join();
    }
  }
}
