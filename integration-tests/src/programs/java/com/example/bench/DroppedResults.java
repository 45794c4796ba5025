package com.example.bench;

/** Has no atomic. Under {@code -Xbatch}, C1 compiles {@link #mix} before the program ends. */
public final class DroppedResults {
  private static int hash;

  private DroppedResults() {}

  public static void main(String[] args) {
    for (int i = 0; i < 1000; i++) {
      mix(i);
    }
    System.out.println("result=" + hash);
  }

  private static void mix(int value) {
    step(value + 1);
    step(value + 2);
    step(value + 3);
    step(value + 4);
    step(value + 5);
    step(value + 6);
    step(value + 7);
    step(value + 8);
  }

  private static int step(int value) {
    hash = 31 * hash + value;
    return hash;
  }
}
