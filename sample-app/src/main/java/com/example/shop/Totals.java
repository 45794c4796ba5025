package com.example.shop;

/** The arithmetic with which scenarios check themselves. */
final class Totals {
  private Totals() {}

  /** Returns the total in words, or throws if it is wrong. */
  static String check(String what, long expected, long actual) {
    if (actual != expected) {
      throw new IllegalStateException("expected " + expected + " " + what + ", found " + actual);
    }
    return actual + " " + what;
  }

  /** 1 + 2 + ... + n, wrapping as the sum itself does. */
  static long sumUpTo(long n) {
    return n % 2 == 0 ? n / 2 * (n + 1) : (n + 1) / 2 * n;
  }
}
