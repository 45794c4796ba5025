package com.example.counting;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** Every way to write the atomics that hold one primitive. */
@SuppressWarnings("deprecation") // Programs still call weakCompareAndSet.
final class NumberWrites {
  private final AtomicLong number = new AtomicLong();
  private final AtomicInteger integer = new AtomicInteger();
  private final AtomicBoolean flag = new AtomicBoolean();

  void writeAll() {
    writeNumber();
    writeInteger();
    writeFlag();
  }

  private void writeNumber() {
    Ways ways = new Ways(getClass(), "number");
    ways.cas(miss -> number.compareAndSet(miss, 0));
    ways.cas(miss -> number.weakCompareAndSet(miss, 0));
    ways.cas(miss -> number.weakCompareAndSetPlain(miss, 0));
    ways.cas(miss -> number.weakCompareAndSetVolatile(miss, 0));
    ways.cas(miss -> number.weakCompareAndSetAcquire(miss, 0));
    ways.cas(miss -> number.weakCompareAndSetRelease(miss, 0));
    ways.cas(miss -> number.compareAndExchange(miss, 0) == miss);
    ways.cas(miss -> number.compareAndExchangeAcquire(miss, 0) == miss);
    ways.cas(miss -> number.compareAndExchangeRelease(miss, 0) == miss);
    ways.write(() -> number.set(1));
    ways.write(() -> number.lazySet(1));
    ways.write(() -> number.getAndSet(1));
    ways.write(() -> number.setPlain(1));
    ways.write(() -> number.setOpaque(1));
    ways.write(() -> number.setRelease(1));
    ways.write(() -> number.getAndIncrement());
    ways.write(() -> number.getAndDecrement());
    ways.write(() -> number.incrementAndGet());
    ways.write(() -> number.decrementAndGet());
    ways.write(() -> number.getAndAdd(2));
    ways.write(() -> number.addAndGet(2));
    ways.update(() -> number.getAndUpdate(old -> old + 1));
    ways.update(() -> number.updateAndGet(old -> old + 1));
    ways.update(() -> number.getAndAccumulate(1, (old, given) -> given));
    ways.update(() -> number.accumulateAndGet(1, (old, given) -> given));
  }

  private void writeInteger() {
    Ways ways = new Ways(getClass(), "integer");
    ways.cas(miss -> integer.compareAndSet(miss, 0));
    ways.cas(miss -> integer.weakCompareAndSet(miss, 0));
    ways.cas(miss -> integer.weakCompareAndSetPlain(miss, 0));
    ways.cas(miss -> integer.weakCompareAndSetVolatile(miss, 0));
    ways.cas(miss -> integer.weakCompareAndSetAcquire(miss, 0));
    ways.cas(miss -> integer.weakCompareAndSetRelease(miss, 0));
    ways.cas(miss -> integer.compareAndExchange(miss, 0) == miss);
    ways.cas(miss -> integer.compareAndExchangeAcquire(miss, 0) == miss);
    ways.cas(miss -> integer.compareAndExchangeRelease(miss, 0) == miss);
    ways.write(() -> integer.set(1));
    ways.write(() -> integer.lazySet(1));
    ways.write(() -> integer.getAndSet(1));
    ways.write(() -> integer.setPlain(1));
    ways.write(() -> integer.setOpaque(1));
    ways.write(() -> integer.setRelease(1));
    ways.write(() -> integer.getAndIncrement());
    ways.write(() -> integer.getAndDecrement());
    ways.write(() -> integer.incrementAndGet());
    ways.write(() -> integer.decrementAndGet());
    ways.write(() -> integer.getAndAdd(2));
    ways.write(() -> integer.addAndGet(2));
    ways.update(() -> integer.getAndUpdate(old -> old + 1));
    ways.update(() -> integer.updateAndGet(old -> old + 1));
    ways.update(() -> integer.getAndAccumulate(1, (old, given) -> given));
    ways.update(() -> integer.accumulateAndGet(1, (old, given) -> given));
  }

  private void writeFlag() {
    Ways ways = new Ways(getClass(), "flag");
    ways.cas(miss -> flag.compareAndSet(miss == 1, false));
    ways.cas(miss -> flag.weakCompareAndSet(miss == 1, false));
    ways.cas(miss -> flag.weakCompareAndSetPlain(miss == 1, false));
    ways.cas(miss -> flag.weakCompareAndSetVolatile(miss == 1, false));
    ways.cas(miss -> flag.weakCompareAndSetAcquire(miss == 1, false));
    ways.cas(miss -> flag.weakCompareAndSetRelease(miss == 1, false));
    ways.cas(miss -> flag.compareAndExchange(miss == 1, false) == (miss == 1));
    ways.cas(miss -> flag.compareAndExchangeAcquire(miss == 1, false) == (miss == 1));
    ways.cas(miss -> flag.compareAndExchangeRelease(miss == 1, false) == (miss == 1));
    ways.write(() -> flag.set(true));
    ways.write(() -> flag.lazySet(true));
    ways.write(() -> flag.getAndSet(true));
    ways.write(() -> flag.setPlain(true));
    ways.write(() -> flag.setOpaque(true));
    ways.write(() -> flag.setRelease(true));
  }
}
