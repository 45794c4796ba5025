package com.example.striping;

import com.example.threads.Repairs;
import java.util.concurrent.atomic.AtomicInteger;

/** Every way to see an {@code AtomicInteger}. */
final class IntViews {
  private final AtomicInteger counter = new AtomicInteger();

  void check() throws InterruptedException {
    NumberViews.of(counter, this::add)
        .read("a method reference", counter::get)
        .read("getPlain", counter::getPlain)
        .read("getOpaque", counter::getOpaque)
        .read("getAcquire", counter::getAcquire)
        .read("addAndGet", () -> counter.addAndGet(0))
        .read("accumulateAndGet", () -> counter.accumulateAndGet(0, Math::max))
        .probe(
            value -> {
              Check.that(counter.compareAndSet((int) value, 7), "the exact value did not match");
              return 7;
            })
        .probe(
            value -> {
              counter.setRelease(11);
              return 11;
            })
        .run(Repairs.of("IntViews.counter"));
  }

  private void add(long delta) {
    counter.getAndAdd((int) delta);
  }
}
