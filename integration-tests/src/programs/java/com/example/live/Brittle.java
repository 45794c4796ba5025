package com.example.live;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Keeps the agent naming new classes until the input ends. Their loaders throw an {@code
 * InternalError} when a thread whose name contains the argument asks them for a class file.
 */
public final class Brittle {
  private Brittle() {}

  public static void main(String[] args) throws Exception {
    Thread counting = new Thread(() -> countInNewClasses(args[0]));
    counting.setDaemon(true);
    counting.start();
    System.out.println("ready");
    System.in.readAllBytes();
  }

  private static void countInNewClasses(String failingThread) {
    try {
      while (true) {
        Class<?> counter = new Loader(failingThread).defineCounter();
        ((Runnable) counter.getConstructor().newInstance()).run();
        Thread.sleep(10);
      }
    } catch (IOException | ReflectiveOperationException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Each loader defines its own copy. */
  public static final class Counter implements Runnable {
    private final AtomicLong count = new AtomicLong();

    @Override
    public void run() {
      count.incrementAndGet();
    }
  }

  private static final class Loader extends ClassLoader {
    private final String failingThread;

    Loader(String failingThread) {
      this.failingThread = failingThread;
    }

    Class<?> defineCounter() throws IOException {
      try (InputStream in = Brittle.class.getResourceAsStream("Brittle$Counter.class")) {
        byte[] bytes = in.readAllBytes();
        return defineClass(null, bytes, 0, bytes.length);
      }
    }

    @Override
    public InputStream getResourceAsStream(String name) {
      if (Thread.currentThread().getName().contains(failingThread)) {
        throw new InternalError("the disk is on fire");
      }
      return super.getResourceAsStream(name);
    }
  }
}
