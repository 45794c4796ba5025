package dev.uncontend.model;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The kinds of method in the JDK's atomic classes. A name means the same in all twelve. */
public enum AtomicMethod {
  ADD("incrementAndGet getAndIncrement decrementAndGet getAndDecrement addAndGet getAndAdd"),
  SET("set lazySet setPlain setOpaque setRelease getAndSet"),
  COMPARE_AND_SET(
      "compareAndSet weakCompareAndSet weakCompareAndSetPlain weakCompareAndSetVolatile"
          + " weakCompareAndSetAcquire weakCompareAndSetRelease attemptStamp attemptMark"),
  COMPARE_AND_EXCHANGE("compareAndExchange compareAndExchangeAcquire compareAndExchangeRelease"),
  /** A loop around a read and a compare-and-set. */
  UPDATE("updateAndGet getAndUpdate accumulateAndGet getAndAccumulate"),
  READ("get getPlain getOpaque getAcquire");

  private static final Map<String, AtomicMethod> BY_NAME = new HashMap<>();

  static {
    for (AtomicMethod kind : values()) {
      for (String name : kind.names.split(" ", -1)) {
        BY_NAME.put(name, kind);
      }
    }
  }

  private final String names;

  AtomicMethod(String names) {
    this.names = names;
  }

  public static @Nullable AtomicMethod named(String name) {
    return BY_NAME.get(name);
  }
}
