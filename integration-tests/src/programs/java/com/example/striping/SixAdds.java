package com.example.striping;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/** Calls all six add methods on each kind of counter, for a net gain of one a round. */
public final class SixAdds {
  private static final int ROUNDS = 20_000;

  private final AtomicLong wide = new AtomicLong();
  private final AtomicInteger narrow = new AtomicInteger();
  private final Subclass subclass = new Subclass();
  private final Account account = new Account();

  @SuppressWarnings("serial")
  private static class Middle extends AtomicInteger {}

  @SuppressWarnings("serial")
  private static final class Subclass extends Middle {}

  private SixAdds() {}

  public static void main(String[] args) {
    SixAdds adds = new SixAdds();
    check("wide", adds::addToWide, adds.wide::get);
    check("narrow", adds::addToNarrow, adds.narrow::get);
    check("subclass", adds::addToSubclass, adds.subclass::get);
    check("balance", adds::addToBalance, () -> adds.account.balance);
    check("bookings", adds::addToBookings, () -> adds.account.bookings);
    System.out.println("adds=" + 6 * ROUNDS);
  }

  private static void check(String field, Runnable round, LongSupplier value) {
    for (int i = 0; i < ROUNDS; i++) {
      round.run();
    }
    Check.equal(field, ROUNDS, value.getAsLong());
  }

  private void addToWide() {
    wide.incrementAndGet();
    wide.getAndIncrement();
    wide.decrementAndGet();
    wide.getAndDecrement();
    wide.addAndGet(5);
    wide.getAndAdd(-4);
  }

  private void addToNarrow() {
    narrow.incrementAndGet();
    narrow.getAndIncrement();
    narrow.decrementAndGet();
    narrow.getAndDecrement();
    narrow.addAndGet(5);
    narrow.getAndAdd(-4);
  }

  private void addToSubclass() {
    subclass.incrementAndGet();
    subclass.getAndIncrement();
    subclass.decrementAndGet();
    subclass.getAndDecrement();
    subclass.addAndGet(5);
    subclass.getAndAdd(-4);
  }

  private void addToBalance() {
    Account.BALANCE.incrementAndGet(account);
    Account.BALANCE.getAndIncrement(account);
    Account.BALANCE.decrementAndGet(account);
    Account.BALANCE.getAndDecrement(account);
    Account.BALANCE.addAndGet(account, 5);
    Account.BALANCE.getAndAdd(account, -4);
  }

  private void addToBookings() {
    Account.BOOKINGS.incrementAndGet(account);
    Account.BOOKINGS.getAndIncrement(account);
    Account.BOOKINGS.decrementAndGet(account);
    Account.BOOKINGS.getAndDecrement(account);
    Account.BOOKINGS.addAndGet(account, 5);
    Account.BOOKINGS.getAndAdd(account, -4);
  }
}
