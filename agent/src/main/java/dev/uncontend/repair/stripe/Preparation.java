package dev.uncontend.repair.stripe;

import dev.uncontend.bytecode.Retransformation;
import dev.uncontend.model.AtomicType;
import dev.uncontend.profile.sample.runtime.Sampler;
import dev.uncontend.repair.stripe.rewrite.Rewriting;
import dev.uncontend.repair.stripe.runtime.GlobalTable;
import dev.uncontend.repair.stripe.runtime.StripeWarmUp;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Gets the JVM ready for the stripes of one round, in one pause: it arms the settle of their types,
 * and gives guards to the classes that hold their hot sites. For the repairs' thread.
 */
final class Preparation {
  private final Instrumentation instrumentation;
  private final SettleHooks settleHooks;
  private final Rewriting rewriting;
  private final Sweeper sweeper;
  private final Set<AtomicType> types = EnumSet.noneOf(AtomicType.class);

  Preparation(
      Instrumentation instrumentation,
      SettleHooks settleHooks,
      Rewriting rewriting,
      Sweeper sweeper) {
    this.instrumentation = instrumentation;
    this.settleHooks = settleHooks;
    this.rewriting = rewriting;
    this.sweeper = sweeper;
  }

  /** Has the next {@link #run} arm a type. Its self-test needs room in the table. */
  void arm(AtomicType type) {
    if (!settleHooks.isConcluded(type) && !GlobalTable.TABLE.isFull()) {
      types.add(type);
    }
  }

  boolean isArmed(AtomicType type) {
    return settleHooks.isConcluded(type);
  }

  /** Does nothing if there is nothing to do. */
  void run() {
    List<Class<?>> guarded = rewriting.guards.takeWanted();
    if (types.isEmpty() && guarded.isEmpty()) {
      return;
    }
    StripeWarmUp.linkEverything();
    List<Class<?>> armed = settleHooks.request(SettleHooks.classesOf(types));
    types.clear();
    List<Class<?>> all = new ArrayList<>(armed);
    all.addAll(guarded);
    Map<Class<?>, Throwable> refused;
    Sampler.setPaused(!guarded.isEmpty());
    try {
      refused = Retransformation.run(all, instrumentation);
    } finally {
      Sampler.setPaused(false);
    }
    settleHooks.conclude(refused);
    rewriting.guards.conclude(guarded, refused, System.nanoTime());
    synchronized (sweeper) {
      settleHooks.test(armed);
    }
  }
}
