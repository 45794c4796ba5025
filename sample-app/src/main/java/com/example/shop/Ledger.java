package com.example.shop;

/** Books entries under a spin lock. */
final class Ledger {
  private final SpinLock lock = new SpinLock();
  private long entries;

  void book() {
    lock.lock();
    try {
      entries++;
    } finally {
      lock.unlock();
    }
  }

  static String run(Workers workers, long requests) throws InterruptedException {
    Ledger ledger = new Ledger();
    workers.serve(requests, request -> ledger.book());
    return Totals.check("entries", requests, ledger.entries);
  }
}
