package dev.uncontend.stripe;

import dev.uncontend.adders.exact.OpeningDelay;
import dev.uncontend.config.Options;
import dev.uncontend.model.AtomicType;
import dev.uncontend.model.Report;
import dev.uncontend.naming.Namer;
import dev.uncontend.runtime.AgentThread;
import dev.uncontend.runtime.EarlierLookUps;
import dev.uncontend.runtime.Frames;
import dev.uncontend.stripe.ledger.Ledger;
import dev.uncontend.stripe.rewrite.Rewriting;
import dev.uncontend.stripe.runtime.BannedTypes;
import dev.uncontend.stripe.runtime.GlobalTable;
import dev.uncontend.stripe.runtime.NoStripeInstances;
import dev.uncontend.stripe.runtime.StripeAllocator;
import dev.uncontend.stripe.runtime.StripeWarmUp;
import dev.uncontend.stripe.runtime.StripedCounter;
import dev.uncontend.stripe.trial.Trial;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Switches striping on and off. The methods are listed in the order of their use. */
public final class Striping {
  public final FieldFilter filter;
  public final Ledger ledger;
  public final Rewriting rewriting;

  final Options options;
  final StripeAllocator allocator;
  final SettleHooks settleHooks;

  private final StripeController controller;
  private final @Nullable Trial trial;

  /**
   * Sets everything up, and changes nothing yet.
   *
   * @param cpuNanos gives the CPU time of the whole process
   * @param onFailure is called if one of striping's threads fails or a hook is lost, and must call
   *     {@link #halt}
   */
  public Striping(
      Instrumentation instrumentation,
      Options options,
      int cores,
      LongSupplier cpuNanos,
      Supplier<Namer> namers,
      Consumer<Throwable> onFailure) {
    for (Class<?> type : EarlierLookUps.CLASSES) {
      BannedTypes.ban(
          type,
          "code that ran before this agent started looked up its private field, and could see a stale value there");
    }
    this.options = options;
    this.filter = new FieldFilter(options);
    this.ledger = new Ledger(options.profiles);
    this.rewriting = new Rewriting(instrumentation, options);
    this.allocator = new StripeAllocator(GlobalTable.TABLE, rewriting.gate(), cores, options.force);
    this.settleHooks = new SettleHooks(instrumentation, rewriting, onFailure);
    this.controller = new StripeController(this, cores, namers, onFailure);
    this.trial =
        options.trial ? new Trial(new StripeSwitch(controller, this), cpuNanos, onFailure) : null;
  }

  /** Starts to rewrite classes as they load. It must be called before the application runs. */
  public void install() {
    NoStripeInstances.reset(!options.nostripe.isEmpty());
    StripeWarmUp.linkUnstripedPaths();
    rewriting.install(allocator);
  }

  /** Starts to stripe. Sampling hooks must be woven by now, so that settles precede them. */
  public void begin() {
    settleHooks.install();
    if (options.force) {
      List<AtomicType> types = new ArrayList<>();
      for (AtomicType type : AtomicType.values()) {
        if (type.shape != AtomicType.Shape.UPDATER || !options.updaters.isEmpty()) {
          types.add(type);
        }
      }
      StripeWarmUp.linkCollisions();
      Frames.warmUp();
      settleHooks.installFor(types);
      GlobalTable.TABLE.setForced(true);
      AgentThread.parkUntil(System.nanoTime() + OpeningDelay.NANOS);
    }
    controller.start();
    if (trial != null) {
      trial.thread.start();
    }
  }

  /** Brings the {@link #ledger} up to date. Finding names reads the application's class files. */
  public void catchUp() {
    controller.decideAndSweep();
    controller.names.nameAll();
  }

  /** Adds striping's notes and the trial's result to a report. */
  public void describe(Report report) {
    List<String> notes = rewriting.notes();
    notes.addAll(ledger.notes());
    if (NoStripeInstances.hasOverflowed()) {
      notes.add(
          "the fields under nostripe= held more than "
              + NoStripeInstances.CAPACITY
              + " instances, so an old one may have been striped through another field");
    }
    notes.addAll(report.notes);
    report.notes = notes;
    report.stripeRequested = true;
    if (trial != null) {
      trial.describe(report);
    }
  }

  /**
   * Folds and ends all stripes. Any thread may call it. It does not wait for the agent's threads,
   * and works on a full heap.
   */
  public void halt() {
    if (trial != null) {
      trial.end();
    }
    controller.end();
    controller.names.end();
    allocator.close();
  }

  /** Restores the JDK's classes. The application's stay rewritten, and make plain adds. */
  public void restore() {
    // The lock waits for the controller, which may be installing hooks.
    synchronized (controller) {
      for (StripedCounter counter : GlobalTable.TABLE.counters()) {
        GlobalTable.TABLE.remove(counter);
      }
      GlobalTable.TABLE.setForced(false);
      NoStripeInstances.reset(false);
      try {
        rewriting.remove();
      } finally {
        settleHooks.remove();
      }
    }
  }
}
