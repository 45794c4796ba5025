package dev.uncontend.adders;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.function.Function;

/** Threads that start together, and whose failures reach the test. */
final class Threads {
  private final List<Thread> threads = new ArrayList<>();
  private final List<CompletableFuture<Void>> outcomes = new ArrayList<>();

  private Threads() {}

  static void run(int count, Runnable task) {
    start(count, Thread::new, task).join();
  }

  static Threads start(int count, Function<Runnable, Thread> factory, Runnable task) {
    Threads group = new Threads();
    Phaser gate = new Phaser(count);
    for (int i = 0; i < count; i++) {
      group.outcomes.add(
          CompletableFuture.runAsync(
              () -> {
                gate.arriveAndAwaitAdvance();
                task.run();
              },
              body -> group.threads.add(factory.apply(body))));
    }
    group.threads.forEach(Thread::start);
    return group;
  }

  static void repeat(int times, Runnable step) {
    for (int i = 0; i < times; i++) {
      step.run();
    }
  }

  boolean areRunning() {
    return threads.stream().anyMatch(Thread::isAlive);
  }

  void join() {
    try {
      for (Thread thread : threads) {
        thread.join();
      }
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
    outcomes.forEach(CompletableFuture::join);
  }
}
