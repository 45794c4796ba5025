package com.example.counting;

import java.util.concurrent.atomic.AtomicMarkableReference;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicStampedReference;

/** Every way to write an atomic reference. */
@SuppressWarnings("deprecation") // Programs still call weakCompareAndSet.
final class ReferenceWrites {
  private static final String[] WORDS = {"current", "other"};

  private final AtomicReference<String> word = new AtomicReference<>(WORDS[0]);
  private final AtomicStampedReference<String> stamped = new AtomicStampedReference<>(WORDS[0], 0);
  private final AtomicMarkableReference<String> marked =
      new AtomicMarkableReference<>(WORDS[0], false);

  void writeAll() {
    writeWord();
    writeStamped();
    writeMarked();
  }

  private void writeWord() {
    Ways ways = new Ways(getClass(), "word");
    ways.cas(miss -> word.compareAndSet(WORDS[miss], WORDS[0]));
    ways.cas(miss -> word.weakCompareAndSet(WORDS[miss], WORDS[0]));
    ways.cas(miss -> word.weakCompareAndSetPlain(WORDS[miss], WORDS[0]));
    ways.cas(miss -> word.weakCompareAndSetVolatile(WORDS[miss], WORDS[0]));
    ways.cas(miss -> word.weakCompareAndSetAcquire(WORDS[miss], WORDS[0]));
    ways.cas(miss -> word.weakCompareAndSetRelease(WORDS[miss], WORDS[0]));
    ways.cas(miss -> WORDS[miss].equals(word.compareAndExchange(WORDS[miss], WORDS[0])));
    ways.cas(miss -> WORDS[miss].equals(word.compareAndExchangeAcquire(WORDS[miss], WORDS[0])));
    ways.cas(miss -> WORDS[miss].equals(word.compareAndExchangeRelease(WORDS[miss], WORDS[0])));
    ways.write(() -> word.set(WORDS[1]));
    ways.write(() -> word.lazySet(WORDS[1]));
    ways.write(() -> word.getAndSet(WORDS[1]));
    ways.write(() -> word.setPlain(WORDS[1]));
    ways.write(() -> word.setOpaque(WORDS[1]));
    ways.write(() -> word.setRelease(WORDS[1]));
    ways.update(() -> word.getAndUpdate(old -> old + 1));
    ways.update(() -> word.updateAndGet(old -> old + 1));
    ways.update(() -> word.getAndAccumulate(WORDS[1], (old, given) -> given));
    ways.update(() -> word.accumulateAndGet(WORDS[1], (old, given) -> given));
  }

  private void writeStamped() {
    Ways ways = new Ways(getClass(), "stamped");
    ways.cas(miss -> stamped.compareAndSet(WORDS[miss], WORDS[0], stamp(0), stamp(1)));
    ways.cas(miss -> stamped.weakCompareAndSet(WORDS[miss], WORDS[0], stamp(0), stamp(1)));
    ways.cas(miss -> stamped.attemptStamp(WORDS[miss], stamp(1)));
    ways.write(() -> stamped.set(WORDS[0], stamp(1)));
  }

  private void writeMarked() {
    Ways ways = new Ways(getClass(), "marked");
    ways.cas(miss -> marked.compareAndSet(WORDS[miss], WORDS[0], mark(), !mark()));
    ways.cas(miss -> marked.weakCompareAndSet(WORDS[miss], WORDS[0], mark(), !mark()));
    ways.cas(miss -> marked.attemptMark(WORDS[miss], !mark()));
    ways.write(() -> marked.set(WORDS[0], !mark()));
  }

  private int stamp(int ahead) {
    return stamped.getStamp() + ahead;
  }

  private boolean mark() {
    return marked.isMarked();
  }
}
