package com.example.striping;

import com.example.threads.Repairs;
import java.util.concurrent.atomic.AtomicLong;

/** Every way to see an {@code AtomicLong}. */
final class LongViews {
  private final AtomicLong counter = new AtomicLong();

  void check() throws InterruptedException {
    NumberViews.of(counter, this::add)
        .read("get", () -> counter.get())
        .read("a method reference", counter::get)
        .read("getPlain", counter::getPlain)
        .read("getOpaque", counter::getOpaque)
        .read("getAcquire", counter::getAcquire)
        .read("getAndAdd", () -> counter.getAndAdd(0))
        .read("updateAndGet", () -> counter.updateAndGet(value -> value))
        .read("compareAndExchange", () -> counter.compareAndExchange(-1, -1))
        .probe(
            value -> {
              Check.that(!counter.compareAndSet(value - Check.BATCH, -1), "a stale value matched");
              return value;
            })
        .probe(
            value -> {
              Check.that(counter.compareAndSet(value, 7), "the exact value did not match");
              return 7;
            })
        .probe(
            value -> {
              counter.set(11);
              return 11;
            })
        .read("get after set", counter::get)
        .probe(
            value -> {
              counter.lazySet(13);
              return 13;
            })
        .run(Repairs.of("LongViews.counter"));
  }

  private void add(long delta) {
    counter.addAndGet(delta);
  }
}
