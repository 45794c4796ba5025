package com.example.bench;

/** Arithmetic that stands for a program's own work between two atomic operations. */
final class Work {
  private Work() {}

  /** Each step depends on the one before, so the processor cannot overlap them. */
  static long steps(long seed, int count) {
    long state = seed;
    for (int step = 0; step < count; step++) {
      state = state * 0x5851F42D4C957F2DL + (state >>> 29);
    }
    return state;
  }
}
