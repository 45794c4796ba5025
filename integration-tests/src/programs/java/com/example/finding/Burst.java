package com.example.finding;

import com.example.threads.Race;
import java.util.concurrent.atomic.AtomicLong;

/** Idles for three seconds, fights over a counter for half of one, and idles again. */
public final class Burst {
  private static final AtomicLong REQUESTS = new AtomicLong();

  private Burst() {}

  public static void main(String[] args) throws InterruptedException {
    Thread.sleep(3200);
    Race.run(500, worker -> serve());
    Thread.sleep(1200);
  }

  private static void serve() {
    REQUESTS.incrementAndGet();
  }
}
