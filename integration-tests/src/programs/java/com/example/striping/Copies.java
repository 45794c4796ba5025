package com.example.striping;

import com.example.threads.Repairs;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;

/** Serialization and {@code clone} copy a field without calling any method of its atomic. */
@SuppressWarnings("serial")
final class Copies {
  private static final AtomicLongFieldUpdater<CloneableHolder> CLONED =
      AtomicLongFieldUpdater.newUpdater(CloneableHolder.class, "count");
  private static final AtomicLongFieldUpdater<SerializableHolder> SERIALIZED =
      AtomicLongFieldUpdater.newUpdater(SerializableHolder.class, "count");

  private static final AtomicLongFieldUpdater<ListHolder> LISTED =
      AtomicLongFieldUpdater.newUpdater(ListHolder.class, "count");

  private final ListHolder listed = new ListHolder();
  private final PlainCounter plain = new PlainCounter();
  private final CloneableCounter cloneable = new CloneableCounter();
  private final CloneableHolder cloned = new CloneableHolder();
  private final SerializableHolder serialized = new SerializableHolder();

  static final class PlainCounter extends AtomicLong {}

  static final class CloneableCounter extends AtomicLong implements Cloneable {
    AtomicLong copy() throws CloneNotSupportedException {
      return (AtomicLong) clone();
    }
  }

  static final class CloneableHolder implements Cloneable {
    volatile long count;

    CloneableHolder copy() throws CloneNotSupportedException {
      return (CloneableHolder) clone();
    }
  }

  /** Its superclass calls {@code Object.clone} inside the JDK. */
  static final class ListHolder extends ArrayList<String> {
    volatile long count;
  }

  static final class SerializableHolder implements Serializable {
    volatile long count;
  }

  void check() throws InterruptedException {
    new Witness(this::add)
        .read("a serialized subclass", () -> Check.serializedCopy(plain, PlainCounter.class))
        .read("a cloned subclass", cloneable::copy)
        .read("a cloned list", () -> ((ListHolder) listed.clone()).count)
        .read("a cloned holder", () -> cloned.copy().count)
        .read(
            "a serialized holder",
            () -> Check.serializedCopy(serialized, SerializableHolder.class).count)
        .run(Repairs.of("Copies.plain").andUpdaters("Copies$SerializableHolder.count"));
  }

  private void add(long delta) {
    plain.addAndGet(delta);
    cloneable.addAndGet(delta);
    CLONED.addAndGet(cloned, delta);
    LISTED.addAndGet(listed, delta);
    SERIALIZED.addAndGet(serialized, delta);
  }
}
