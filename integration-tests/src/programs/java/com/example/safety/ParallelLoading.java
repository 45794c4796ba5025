package com.example.safety;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Threads load the same classes in different orders, through loaders that count and read atomics
 * while they hold their locks. Each also has the JDK load classes for the first time.
 */
public final class ParallelLoading {
  private static final int THREADS = 8;
  private static final int LOADERS = 30;
  private static final List<String> CLASSES =
      List.of(
          Island.HITS,
          "com.example.striping.Account",
          "com.example.striping.SixAdds",
          "com.example.striping.Copies",
          "com.example.striping.UpdaterViews",
          "com.example.naming.Fields",
          "com.example.naming.Updaters",
          "java.util.concurrent.ConcurrentSkipListMap",
          "java.util.concurrent.Phaser",
          "java.util.concurrent.atomic.AtomicStampedReference",
          "java.util.concurrent.atomic.AtomicLongArray",
          "java.util.concurrent.ScheduledThreadPoolExecutor");
  private static final AtomicLong LOOKUPS = new AtomicLong();

  private ParallelLoading() {}

  private static final class Counting extends Island {
    static {
      registerAsParallelCapable();
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      synchronized (getClassLoadingLock(name)) {
        count();
        return super.loadClass(name, resolve);
      }
    }

    @Override
    public synchronized @Nullable InputStream getResourceAsStream(String name) {
      count();
      return getSystemResourceAsStream(name);
    }

    private static void count() {
      for (int i = 0; i < 10; i++) {
        LOOKUPS.incrementAndGet();
      }
      if (LOOKUPS.get() < 10) {
        throw new AssertionError("lookups were lost");
      }
    }
  }

  public static void main(String[] args) throws InterruptedException {
    List<ClassLoader> loaders = new ArrayList<>();
    while (loaders.size() < LOADERS) {
      loaders.add(new Counting());
    }
    Set<Class<?>> loaded = ConcurrentHashMap.newKeySet();
    Threads.run(THREADS, () -> loaders.forEach(loader -> loadAll(loader, loaded)));
    System.out.println("classes=" + loaded.size());
  }

  private static void loadAll(ClassLoader loader, Set<Class<?>> loaded) {
    List<String> names = new ArrayList<>(CLASSES);
    Collections.shuffle(names, new Random(Thread.currentThread().getName().hashCode()));
    try {
      for (String name : names) {
        loaded.add(Class.forName(name, true, loader));
      }
    } catch (ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }
}
