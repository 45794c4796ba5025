package com.example.striping;

import com.example.threads.Race;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Keeps the agent's naming stuck in a class loader, and meanwhile waits for a counter to be striped
 * and for its real field to catch up. It hangs if either depends on naming.
 */
public final class StuckNaming extends ClassLoader {
  private static final AtomicLong COUNT = new AtomicLong();

  private final Semaphore stuck = new Semaphore(0);
  private final CountDownLatch release = new CountDownLatch(1);

  /** Naming its field takes its class file. */
  public static final class Bait implements Runnable {
    private final AtomicLong bait = new AtomicLong();

    @Override
    public void run() {
      bait.incrementAndGet();
    }
  }

  private StuckNaming() {}

  public static void main(String[] args) throws Exception {
    StuckNaming loader = new StuckNaming();
    Runnable bait = loader.defineBait();
    while (!loader.stuck.tryAcquire(1, TimeUnit.MILLISECONDS)) {
      bait.run();
    }
    do {
      Race.run(Check.MILLIS, worker -> COUNT.incrementAndGet());
    } while (!RawField.lags(COUNT, counter -> counter.incrementAndGet()));
    long value = COUNT.get() + 1;
    COUNT.incrementAndGet();
    while (RawField.read(COUNT) != value) {
      Thread.sleep(1);
    }
    loader.release.countDown();
    System.out.println("exact");
  }

  private Runnable defineBait() throws IOException, ReflectiveOperationException {
    try (InputStream in = StuckNaming.class.getResourceAsStream("StuckNaming$Bait.class")) {
      byte[] bytes = in.readAllBytes();
      return (Runnable) defineClass(null, bytes, 0, bytes.length).getConstructor().newInstance();
    }
  }

  @Override
  public InputStream getResourceAsStream(String name) {
    if (Thread.currentThread().getName().startsWith("uncontend")) {
      stuck.release();
      try {
        release.await();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
    return super.getResourceAsStream(name);
  }
}
