package com.example.shop;

import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;

/** An account that is changed through an updater, and that anybody may read directly. */
public final class Bank {
  public volatile int money;

  private final AtomicIntegerFieldUpdater<Bank> updater =
      AtomicIntegerFieldUpdater.newUpdater(Bank.class, "money");

  void deposit(int amount) {
    updater.addAndGet(this, amount);
  }

  void withdraw(int amount) {
    updater.addAndGet(this, -amount);
  }

  static String run(Workers workers, long requests) throws InterruptedException {
    Bank bank = new Bank();
    workers.serve(
        requests,
        request -> {
          bank.deposit(3);
          bank.withdraw(2);
        });
    int expected = (int) requests; // A long run wraps the balance.
    return Totals.check("in the bank", expected, bank.money);
  }
}
