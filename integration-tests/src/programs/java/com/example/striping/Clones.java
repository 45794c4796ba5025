package com.example.striping;

import com.example.threads.Repairs;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.concurrent.atomic.AtomicLong;

/** Copies a contended counter through a handle on {@code Object.clone}, which no bytecode shows. */
public final class Clones {
  private final AtomicLong plain = new AtomicLong();
  private final Counter cloneable = new Counter();

  @SuppressWarnings("serial")
  private static final class Counter extends AtomicLong implements Cloneable {
    AtomicLong copy() {
      try {
        return (AtomicLong)
            MethodHandles.lookup()
                .findVirtual(Object.class, "clone", MethodType.methodType(Object.class))
                .invoke(this);
      } catch (Throwable e) {
        throw new IllegalStateException(e);
      }
    }
  }

  private Clones() {}

  public static void main(String[] args) throws InterruptedException {
    Clones clones = new Clones();
    new Witness(clones::add)
        .read("a clone", clones.cloneable::copy)
        .run(Repairs.of("Clones.plain"));
    System.out.println("exact");
  }

  private void add(long delta) {
    plain.addAndGet(delta);
    cloneable.addAndGet(delta);
  }
}
