package com.example.striping;

import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;

/** Two updater fields that any class may also read and write directly. */
class Account {
  static final AtomicLongFieldUpdater<Account> BALANCE =
      AtomicLongFieldUpdater.newUpdater(Account.class, "balance");
  static final AtomicIntegerFieldUpdater<Account> BOOKINGS =
      AtomicIntegerFieldUpdater.newUpdater(Account.class, "bookings");

  volatile long balance;
  volatile int bookings;

  void addToBalance(long delta) {
    BALANCE.addAndGet(this, delta);
  }

  void addToBookings(long delta) {
    BOOKINGS.addAndGet(this, (int) delta);
  }

  long ownBalance() {
    return balance;
  }
}
