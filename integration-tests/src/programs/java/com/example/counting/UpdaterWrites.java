package com.example.counting;

import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;

/** Every way to write through a field updater. */
final class UpdaterWrites {
  private static final String[] WORDS = {"current", "other"};
  private static final AtomicLongFieldUpdater<UpdaterWrites> NUMBER =
      AtomicLongFieldUpdater.newUpdater(UpdaterWrites.class, "number");
  private static final AtomicIntegerFieldUpdater<UpdaterWrites> INTEGER =
      AtomicIntegerFieldUpdater.newUpdater(UpdaterWrites.class, "integer");
  private static final AtomicReferenceFieldUpdater<UpdaterWrites, String> WORD =
      AtomicReferenceFieldUpdater.newUpdater(UpdaterWrites.class, String.class, "word");

  volatile long number;
  volatile int integer;
  volatile String word = WORDS[0];

  void writeAll() {
    writeNumber();
    writeInteger();
    writeWord();
  }

  private void writeNumber() {
    Ways ways = new Ways(getClass(), "number");
    ways.cas(miss -> NUMBER.compareAndSet(this, miss, 0));
    ways.cas(miss -> NUMBER.weakCompareAndSet(this, miss, 0));
    ways.write(() -> NUMBER.set(this, 1));
    ways.write(() -> NUMBER.lazySet(this, 1));
    ways.write(() -> NUMBER.getAndSet(this, 1));
    ways.write(() -> NUMBER.getAndIncrement(this));
    ways.write(() -> NUMBER.getAndDecrement(this));
    ways.write(() -> NUMBER.incrementAndGet(this));
    ways.write(() -> NUMBER.decrementAndGet(this));
    ways.write(() -> NUMBER.getAndAdd(this, 2));
    ways.write(() -> NUMBER.addAndGet(this, 2));
    ways.update(() -> NUMBER.getAndUpdate(this, old -> old + 1));
    ways.update(() -> NUMBER.updateAndGet(this, old -> old + 1));
    ways.update(() -> NUMBER.getAndAccumulate(this, 1, (old, given) -> given));
    ways.update(() -> NUMBER.accumulateAndGet(this, 1, (old, given) -> given));
  }

  private void writeInteger() {
    Ways ways = new Ways(getClass(), "integer");
    ways.cas(miss -> INTEGER.compareAndSet(this, miss, 0));
    ways.cas(miss -> INTEGER.weakCompareAndSet(this, miss, 0));
    ways.write(() -> INTEGER.set(this, 1));
    ways.write(() -> INTEGER.lazySet(this, 1));
    ways.write(() -> INTEGER.getAndSet(this, 1));
    ways.write(() -> INTEGER.getAndIncrement(this));
    ways.write(() -> INTEGER.getAndDecrement(this));
    ways.write(() -> INTEGER.incrementAndGet(this));
    ways.write(() -> INTEGER.decrementAndGet(this));
    ways.write(() -> INTEGER.getAndAdd(this, 2));
    ways.write(() -> INTEGER.addAndGet(this, 2));
    ways.update(() -> INTEGER.getAndUpdate(this, old -> old + 1));
    ways.update(() -> INTEGER.updateAndGet(this, old -> old + 1));
    ways.update(() -> INTEGER.getAndAccumulate(this, 1, (old, given) -> given));
    ways.update(() -> INTEGER.accumulateAndGet(this, 1, (old, given) -> given));
  }

  private void writeWord() {
    Ways ways = new Ways(getClass(), "word");
    ways.cas(miss -> WORD.compareAndSet(this, WORDS[miss], WORDS[0]));
    ways.cas(miss -> WORD.weakCompareAndSet(this, WORDS[miss], WORDS[0]));
    ways.write(() -> WORD.set(this, WORDS[1]));
    ways.write(() -> WORD.lazySet(this, WORDS[1]));
    ways.write(() -> WORD.getAndSet(this, WORDS[1]));
    ways.update(() -> WORD.getAndUpdate(this, old -> old + 1));
    ways.update(() -> WORD.updateAndGet(this, old -> old + 1));
    ways.update(() -> WORD.getAndAccumulate(this, WORDS[1], (old, given) -> given));
    ways.update(() -> WORD.accumulateAndGet(this, WORDS[1], (old, given) -> given));
  }
}
