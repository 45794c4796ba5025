package com.example.finding;

import com.example.bench.CalmWork;
import com.example.threads.Virtual;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Is calm until the agent samples in windows, and then has short virtual threads share a counter.
 */
public final class LateTasks {
  private static final AtomicLong COUNT = new AtomicLong();
  private static final int TASKS = 5000;
  private static final int ADDS = 20_000;

  private LateTasks() {}

  public static void main(String[] args) throws InterruptedException {
    CalmWork.workFor(1300);
    List<Thread> tasks = new ArrayList<>();
    for (int i = 0; i < TASKS; i++) {
      tasks.add(Virtual.start(LateTasks::add));
    }
    for (Thread task : tasks) {
      task.join();
    }
    System.out.println("count=" + COUNT.get());
  }

  private static void add() {
    for (int i = 0; i < ADDS; i++) {
      COUNT.incrementAndGet();
    }
  }
}
