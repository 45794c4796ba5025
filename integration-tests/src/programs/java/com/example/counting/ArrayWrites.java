package com.example.counting;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** Every way to write an atomic array. */
@SuppressWarnings("deprecation") // Programs still call weakCompareAndSet.
final class ArrayWrites {
  private static final String[] WORDS = {"current", "other"};

  private final AtomicLongArray numbers = new AtomicLongArray(2);
  private final AtomicIntegerArray integers = new AtomicIntegerArray(2);
  private final AtomicReferenceArray<String> words = new AtomicReferenceArray<>(WORDS);

  void writeAll() {
    writeNumbers();
    writeIntegers();
    writeWords();
  }

  private void writeNumbers() {
    Ways ways = new Ways(getClass(), "numbers");
    ways.cas(miss -> numbers.compareAndSet(1, miss, 0));
    ways.cas(miss -> numbers.weakCompareAndSet(1, miss, 0));
    ways.cas(miss -> numbers.weakCompareAndSetPlain(1, miss, 0));
    ways.cas(miss -> numbers.weakCompareAndSetVolatile(1, miss, 0));
    ways.cas(miss -> numbers.weakCompareAndSetAcquire(1, miss, 0));
    ways.cas(miss -> numbers.weakCompareAndSetRelease(1, miss, 0));
    ways.cas(miss -> numbers.compareAndExchange(1, miss, 0) == miss);
    ways.cas(miss -> numbers.compareAndExchangeAcquire(1, miss, 0) == miss);
    ways.cas(miss -> numbers.compareAndExchangeRelease(1, miss, 0) == miss);
    ways.write(() -> numbers.set(1, 1));
    ways.write(() -> numbers.lazySet(1, 1));
    ways.write(() -> numbers.getAndSet(1, 1));
    ways.write(() -> numbers.setPlain(1, 1));
    ways.write(() -> numbers.setOpaque(1, 1));
    ways.write(() -> numbers.setRelease(1, 1));
    ways.write(() -> numbers.getAndIncrement(1));
    ways.write(() -> numbers.getAndDecrement(1));
    ways.write(() -> numbers.incrementAndGet(1));
    ways.write(() -> numbers.decrementAndGet(1));
    ways.write(() -> numbers.getAndAdd(1, 2));
    ways.write(() -> numbers.addAndGet(1, 2));
    ways.update(() -> numbers.getAndUpdate(1, old -> old + 1));
    ways.update(() -> numbers.updateAndGet(1, old -> old + 1));
    ways.update(() -> numbers.getAndAccumulate(1, 1, (old, given) -> given));
    ways.update(() -> numbers.accumulateAndGet(1, 1, (old, given) -> given));
  }

  private void writeIntegers() {
    Ways ways = new Ways(getClass(), "integers");
    ways.cas(miss -> integers.compareAndSet(1, miss, 0));
    ways.cas(miss -> integers.weakCompareAndSet(1, miss, 0));
    ways.cas(miss -> integers.weakCompareAndSetPlain(1, miss, 0));
    ways.cas(miss -> integers.weakCompareAndSetVolatile(1, miss, 0));
    ways.cas(miss -> integers.weakCompareAndSetAcquire(1, miss, 0));
    ways.cas(miss -> integers.weakCompareAndSetRelease(1, miss, 0));
    ways.cas(miss -> integers.compareAndExchange(1, miss, 0) == miss);
    ways.cas(miss -> integers.compareAndExchangeAcquire(1, miss, 0) == miss);
    ways.cas(miss -> integers.compareAndExchangeRelease(1, miss, 0) == miss);
    ways.write(() -> integers.set(1, 1));
    ways.write(() -> integers.lazySet(1, 1));
    ways.write(() -> integers.getAndSet(1, 1));
    ways.write(() -> integers.setPlain(1, 1));
    ways.write(() -> integers.setOpaque(1, 1));
    ways.write(() -> integers.setRelease(1, 1));
    ways.write(() -> integers.getAndIncrement(1));
    ways.write(() -> integers.getAndDecrement(1));
    ways.write(() -> integers.incrementAndGet(1));
    ways.write(() -> integers.decrementAndGet(1));
    ways.write(() -> integers.getAndAdd(1, 2));
    ways.write(() -> integers.addAndGet(1, 2));
    ways.update(() -> integers.getAndUpdate(1, old -> old + 1));
    ways.update(() -> integers.updateAndGet(1, old -> old + 1));
    ways.update(() -> integers.getAndAccumulate(1, 1, (old, given) -> given));
    ways.update(() -> integers.accumulateAndGet(1, 1, (old, given) -> given));
  }

  private void writeWords() {
    Ways ways = new Ways(getClass(), "words");
    ways.cas(miss -> words.compareAndSet(0, WORDS[miss], WORDS[0]));
    ways.cas(miss -> words.weakCompareAndSet(0, WORDS[miss], WORDS[0]));
    ways.cas(miss -> words.weakCompareAndSetPlain(0, WORDS[miss], WORDS[0]));
    ways.cas(miss -> words.weakCompareAndSetVolatile(0, WORDS[miss], WORDS[0]));
    ways.cas(miss -> words.weakCompareAndSetAcquire(0, WORDS[miss], WORDS[0]));
    ways.cas(miss -> words.weakCompareAndSetRelease(0, WORDS[miss], WORDS[0]));
    ways.cas(miss -> WORDS[miss].equals(words.compareAndExchange(0, WORDS[miss], WORDS[0])));
    ways.cas(miss -> WORDS[miss].equals(words.compareAndExchangeAcquire(0, WORDS[miss], WORDS[0])));
    ways.cas(miss -> WORDS[miss].equals(words.compareAndExchangeRelease(0, WORDS[miss], WORDS[0])));
    ways.write(() -> words.set(0, WORDS[1]));
    ways.write(() -> words.lazySet(0, WORDS[1]));
    ways.write(() -> words.getAndSet(0, WORDS[1]));
    ways.write(() -> words.setPlain(0, WORDS[1]));
    ways.write(() -> words.setOpaque(0, WORDS[1]));
    ways.write(() -> words.setRelease(0, WORDS[1]));
    ways.update(() -> words.getAndUpdate(0, old -> old + 1));
    ways.update(() -> words.updateAndGet(0, old -> old + 1));
    ways.update(() -> words.getAndAccumulate(0, WORDS[1], (old, given) -> given));
    ways.update(() -> words.accumulateAndGet(0, WORDS[1], (old, given) -> given));
  }
}
