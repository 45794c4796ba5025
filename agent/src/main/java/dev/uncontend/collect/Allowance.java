package dev.uncontend.collect;

/** Memory that many collections draw on together, so that their sum is bounded. */
final class Allowance {
  private long bytesLeft;
  private boolean exhausted;

  Allowance(long bytes) {
    bytesLeft = bytes;
  }

  boolean take(long bytes) {
    if (bytes > bytesLeft) {
      exhausted = true;
      return false;
    }
    bytesLeft -= bytes;
    return true;
  }

  void giveBack(long bytes) {
    bytesLeft += bytes;
  }

  /** Whether a request was ever refused. */
  boolean wasExhausted() {
    return exhausted;
  }
}
