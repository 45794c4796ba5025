package com.example.bench;

import java.util.concurrent.Executors;
import java.util.concurrent.ThreadPoolExecutor;

/** A fixed amount of calm work on one thread, beside so many idle threads of a pool. */
public final class ParkedCrowd {
  private ParkedCrowd() {}

  public static void main(String[] args) {
    ThreadPoolExecutor pool =
        (ThreadPoolExecutor) Executors.newFixedThreadPool(Integer.parseInt(args[0]));
    pool.prestartAllCoreThreads();
    long steps = Long.parseLong(args[1]);
    long state = 1;
    for (long step = 0; step < steps; step++) {
      state = Long.rotateLeft(state * 0x9E3779B97F4A7C15L, 17) + step;
    }
    System.out.println("result=" + state);
    pool.shutdown();
  }
}
