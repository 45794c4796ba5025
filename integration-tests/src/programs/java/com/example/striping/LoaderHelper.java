package com.example.striping;

import java.net.URL;
import java.net.URLClassLoader;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;

/**
 * A loader first uses a helper class when the agent asks it for a resource. The JVM shows that
 * class to no transformer, and it reads an updater field.
 */
public final class LoaderHelper extends URLClassLoader {
  private static final AtomicLongFieldUpdater<Stats> HITS =
      AtomicLongFieldUpdater.newUpdater(Stats.class, "hits");

  private static final class Stats {
    volatile long hits;
  }

  private static final class Helper {
    static String normalized(String name) {
      return name.strip();
    }

    static long hitsOf(Stats stats) {
      return stats.hits;
    }
  }

  /** The agent must read this class's file to learn that it is an atomic. */
  @SuppressWarnings("serial")
  public static final class Counter extends AtomicLong {}

  /** Is only loaded. */
  public static final class Plugin {
    public void count(Counter counter) {
      counter.incrementAndGet();
    }
  }

  private LoaderHelper(URL classes) {
    super(new URL[] {classes}, ClassLoader.getPlatformClassLoader());
  }

  @Override
  public URL getResource(String name) {
    return super.getResource(Helper.normalized(name));
  }

  public static void main(String[] args) throws Exception {
    URL classes = LoaderHelper.class.getProtectionDomain().getCodeSource().getLocation();
    try (LoaderHelper loader = new LoaderHelper(classes)) {
      loader.loadClass(LoaderHelper.class.getName() + "$Plugin");
    }
    Stats stats = new Stats();
    for (int hits = 1; hits <= 1000; hits++) {
      HITS.incrementAndGet(stats);
      Check.equal("the helper's read", hits, Helper.hitsOf(stats));
    }
    System.out.println("exact");
  }
}
