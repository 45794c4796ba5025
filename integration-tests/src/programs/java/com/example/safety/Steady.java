package com.example.safety;

/** Counts hits, lets the collector move the counters, and counts again. */
public final class Steady {
  private Steady() {}

  public static void main(String[] args) throws InterruptedException {
    Hits hits = new Hits();
    Threads.run(2, hits);
    System.gc();
    Threads.runAndPrint(hits);
  }
}
