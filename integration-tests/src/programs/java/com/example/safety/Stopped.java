package com.example.safety;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;

/** Stops threads that do nothing but write, as a watchdog did before Java 20. */
public final class Stopped {
  private static final int THREADS_OF_EACH_KIND = 5;
  private static final AtomicLong COUNT = new AtomicLong();
  private static final VarHandle ELEMENT = MethodHandles.arrayElementVarHandle(long[].class);
  private static final long[] ELEMENTS = new long[1];

  static volatile long beat;

  private Stopped() {}

  public static void main(String[] args) throws Exception {
    List<Runnable> writes =
        List.of(() -> beat = 1, () -> COUNT.set(1), () -> ELEMENT.setVolatile(ELEMENTS, 0, 1L));
    int survivors = 0;
    for (Runnable write : writes) {
      for (int i = 0; i < THREADS_OF_EACH_KIND; i++) {
        survivors += survivesAStop(write) ? 1 : 0;
      }
    }
    System.out.println("survivors=" + survivors);
  }

  private static boolean survivesAStop(Runnable write) throws Exception {
    CountDownLatch writing = new CountDownLatch(1);
    Thread thread =
        new Thread(
            () -> {
              write.run();
              writing.countDown();
              while (true) {
                write.run();
              }
            });
    thread.setDaemon(true);
    thread.start();
    writing.await();
    Thread.sleep(20);
    Thread.class.getMethod("stop").invoke(thread);
    thread.join(3000);
    return thread.isAlive();
  }
}
