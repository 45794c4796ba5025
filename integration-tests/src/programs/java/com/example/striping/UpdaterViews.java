package com.example.striping;

import com.example.threads.Repairs;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;

/** Every way to see an updater's field, but for reflection, Unsafe and a VarHandle. */
final class UpdaterViews {
  private final Savings savings = new Savings();
  private final Account account = savings;

  /** Its bytecode names the subclass as the owner of the fields. */
  private static final class Savings extends Account {
    long inheritedBalance() {
      return balance;
    }
  }

  void check() throws InterruptedException {
    checkLong();
    checkInt();
  }

  private void checkLong() throws InterruptedException {
    new Witness(account::addToBalance)
        .read("in its own class", account::ownBalance)
        .read("in another class", () -> account.balance)
        .read("in a subclass", savings::inheritedBalance)
        .read("through a subclass", () -> savings.balance)
        .read("by the updater", () -> Account.BALANCE.get(account))
        .read(
            "by a second updater",
            () -> AtomicLongFieldUpdater.newUpdater(Account.class, "balance").get(account))
        .probe(
            value -> {
              savings.balance = Long.MAX_VALUE - 5;
              return Long.MAX_VALUE - 5;
            })
        .read("after a direct write", () -> account.balance)
        .probe(
            value -> {
              Check.that(
                  Account.BALANCE.compareAndSet(account, value, 7), "the balance did not match");
              return 7;
            })
        .run(Repairs.of().andUpdaters("Account.balance"));
  }

  private void checkInt() throws InterruptedException {
    new Witness(account::addToBookings)
        .read("in another class", () -> account.bookings)
        .read("through a subclass", () -> savings.bookings)
        .read("by the updater", () -> Account.BOOKINGS.get(account))
        .probe(
            value -> {
              account.bookings = 3;
              return 3;
            })
        .probe(
            value -> {
              Check.equal("getAndSet", value, Account.BOOKINGS.getAndSet(account, 0));
              return 0;
            })
        .run(Repairs.of().andUpdaters("Account.bookings"));
  }
}
