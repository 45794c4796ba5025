package com.example.safety;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Counts in a method that names a class which is absent, as for an optional dependency. */
public final class MissingLibrary implements Runnable {
  private final AtomicLong count = new AtomicLong();

  /** The class that the loader does not find. */
  static final class Absent {}

  public static void main(String[] args) throws Exception {
    ThreadGroup application = Thread.currentThread().getThreadGroup();
    ClassLoader loader =
        new Island() {
          @Override
          protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (name.endsWith("$Absent")) {
              // The compiler may ask too, through a thread of the application.
              if (Thread.currentThread().getThreadGroup() != application) {
                System.out.println("asked by " + Thread.currentThread().getName());
              }
              throw new ClassNotFoundException(name);
            }
            return super.loadClass(name, resolve);
          }
        };
    Threads.runAndPrint(Named.create(loader, MissingLibrary.class.getName()));
  }

  @Override
  public void run() {
    for (int i = 0; i < 200_000; i++) {
      add(null);
    }
  }

  private void add(@Nullable Absent optional) {
    count.addAndGet(optional == null ? 1 : 2);
  }

  @Override
  public String toString() {
    return "count=" + count;
  }
}
