package com.example.striping;

import com.example.threads.Race;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Counters that are added to through one field, and held by another whose name starts with audited.
 */
public final class Aliases {
  private static AtomicLong auditedStatic = new AtomicLong();
  private static final AtomicLong VIA_STATIC = auditedStatic;

  private final AtomicLong viaInstance = new AtomicLong();
  private final AtomicLong viaLater = new AtomicLong();
  private final AtomicLong viaInjection = new AtomicLong();
  private final AtomicLong free = new AtomicLong();

  final Number auditedInstance = viaInstance;
  Object auditedLater = "";
  AtomicLong auditedInjected = new AtomicLong();

  private Aliases() {}

  public static void main(String[] args) throws Exception {
    new Aliases().run();
  }

  private void run() throws Exception {
    Aliases.class.getDeclaredField("auditedInjected").set(this, viaInjection);
    do {
      Race.run(Check.MILLIS, worker -> addToAll());
    } while (!(lags(free) && lags(viaLater) && lags(viaInjection)));
    long later = viaLater.get() + 1;
    viaLater.incrementAndGet();
    auditedLater = viaLater;
    Check.equal(
        "the field of a counter that has just become audited", later, RawField.read(viaLater));
    Check.that(!lags(auditedInjected), "a counter lags although it was read from an audited field");
    Race.run(Check.MILLIS, worker -> addToAll());
    for (AtomicLong counter : List.of(VIA_STATIC, viaInstance, viaLater, viaInjection)) {
      Check.that(!lags(counter), "an audited counter lags");
    }
    System.out.println("exact");
  }

  private static boolean lags(AtomicLong atomic) {
    return RawField.lags(atomic, counter -> counter.incrementAndGet());
  }

  private void addToAll() {
    VIA_STATIC.incrementAndGet();
    viaInstance.incrementAndGet();
    viaLater.incrementAndGet();
    viaInjection.incrementAndGet();
    free.incrementAndGet();
  }
}
