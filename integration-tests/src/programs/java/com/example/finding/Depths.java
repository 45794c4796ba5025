package com.example.finding;

import com.example.threads.Race;
import com.example.threads.Team;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.IntConsumer;

/**
 * One word of each kind that is not an atomic's. The argument is {@code shared}, {@code private}
 * for a set of them for each thread, or a number of rounds and then one of threads.
 */
public final class Depths {
  private static final long MILLIS = 1200;
  private static final long MILLIS_FOR_ONE_WORD = 300;
  private static final VarHandle COUNT;
  private static final VarHandle STATE;
  private static final VarHandle ELEMENT = MethodHandles.arrayElementVarHandle(int[].class);

  private final int[] slots = new int[4];
  private final ReentrantLock lock = new ReentrantLock();
  private final ReentrantReadWriteLock readers = new ReentrantReadWriteLock();
  private final ReentrantReadWriteLock otherReaders = new ReentrantReadWriteLock();
  private final StampedLock stamped = new StampedLock();
  private final Semaphore permits = new Semaphore(100);
  private final CountDownLatch latch = new CountDownLatch(Integer.MAX_VALUE);
  private final Queue<String> queue = new ConcurrentLinkedQueue<>(List.of("a", "b", "c"));
  private final LongAdder adder = new LongAdder();
  private final Box box = new Box();
  private final Box otherBox = new Box();

  private final List<IntConsumer> writes =
      List.of(
          value -> COUNT.getAndAdd(box, 1L),
          value -> STATE.compareAndSet(otherBox, "", ""),
          value -> ELEMENT.setVolatile(slots, 2, value),
          value -> box.plain = value,
          value -> tryTheLock(),
          value -> pass(readers.readLock()),
          value -> pass(otherReaders.readLock()),
          value -> stamped.unlockRead(stamped.readLock()),
          value -> takeAPermit(),
          value -> latch.countDown(),
          value -> queue.add(queue.remove()),
          value -> adder.increment());

  @SuppressWarnings("UnusedVariable") // Handles use the fields.
  private static final class Box {
    volatile long count;
    volatile String state = "";
    volatile int plain;
  }

  static {
    try {
      COUNT = MethodHandles.lookup().findVarHandle(Box.class, "count", long.class);
      STATE = MethodHandles.lookup().findVarHandle(Box.class, "state", String.class);
    } catch (ReflectiveOperationException e) {
      throw new ExceptionInInitializerError(e);
    }
  }

  private Depths() {}

  public static void main(String[] args) throws InterruptedException {
    Depths shared = new Depths();
    ThreadLocal<Depths> own = ThreadLocal.withInitial(Depths::new);
    if (args[0].equals("shared")) {
      // Fought over all at once, each word would lose too little to count on a busy machine.
      for (IntConsumer write : shared.writes) {
        Race.run(MILLIS_FOR_ONE_WORD, write::accept);
      }
    } else if (args[0].equals("private")) {
      Race.run(MILLIS, worker -> own.get().writeAll(worker));
    } else {
      Team.start(
              Integer.parseInt(args[1]),
              worker -> {
                for (int i = Integer.parseInt(args[0]); i > 0; i--) {
                  shared.writeAll(i);
                }
              })
          .join();
    }
  }

  private void writeAll(int value) {
    for (IntConsumer write : writes) {
      write.accept(value);
    }
  }

  private void tryTheLock() {
    if (lock.tryLock()) {
      lock.unlock();
    }
  }

  @SuppressWarnings("LockNotBeforeTry") // Nothing happens while the lock is held.
  private static void pass(Lock readLock) {
    readLock.lock();
    readLock.unlock();
  }

  private void takeAPermit() {
    permits.acquireUninterruptibly();
    permits.release();
  }
}
