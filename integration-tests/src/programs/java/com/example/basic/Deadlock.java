package com.example.basic;

import com.example.threads.Race;
import java.util.concurrent.Semaphore;

/** A race whose workers wait for ever, to show that the harness calls that a failure. */
public final class Deadlock {
  private Deadlock() {}

  public static void main(String[] args) throws InterruptedException {
    Semaphore neverReleased = new Semaphore(0);
    Race.run(100, worker -> neverReleased.acquire());
  }
}
