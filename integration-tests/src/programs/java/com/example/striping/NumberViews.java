package com.example.striping;

import java.util.function.LongConsumer;

/** The ways to see an atomic that do not depend on its class. */
final class NumberViews {
  private NumberViews() {}

  /** A later probe must reset the value, so that a float can hold it. */
  static Witness of(Number counter, LongConsumer add) {
    return new Witness(add)
        .read("reflection", () -> (Number) counter.getClass().getMethod("get").invoke(counter))
        .read("toString", () -> Long.valueOf(counter.toString()))
        .read("intValue", counter::intValue)
        .read("longValue", counter::longValue)
        .read("floatValue", counter::floatValue)
        .read("doubleValue", counter::doubleValue)
        .read("serialization", () -> Check.serializedCopy(counter, Number.class))
        .probe(
            value -> {
              Check.that(counter.shortValue() == (short) value, "shortValue is stale");
              return value;
            });
  }
}
