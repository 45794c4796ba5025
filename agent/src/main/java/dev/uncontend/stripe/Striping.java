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

/** Switches striping on and off. The methods are called in the order in which they stand here. */
public final class Striping {
  public final FieldFilter filter;
  public final Ledger ledger;
  public final Rewriting rewriting;

  private final Options options;
  private final StripingParts parts;
  private final Keeper keeper;
  private final @Nullable Trial trial;

  /**
   * Sets everything up, and changes nothing yet.
   *
   * @param cpuNanos gives the CPU time of the whole process
   * @param onFailure is told of a failure on one of its threads, or of a lost hook, and must {@link
   *     #halt}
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
    this.parts = new StripingParts(instrumentation, options, cores, onFailure);
    this.filter = parts.filter;
    this.ledger = parts.ledger;
    this.rewriting = parts.rewriting;
    this.keeper = new Keeper(parts, namers, onFailure);
    this.trial =
        options.trial ? new Trial(new StripeSwitch(keeper, parts), cpuNanos, onFailure) : null;
  }

  /** Has classes rewritten as they load. It must be called before the application runs. */
  public void install() {
    NoStripeInstances.reset(!options.nostripe.isEmpty());
    StripeWarmUp.linkDormantPaths();
    rewriting.install(parts.allocator);
  }

  /**
   * Starts to stripe. Any sampling hooks must be woven by now, so that a settle comes before them.
   */
  public void begin() {
    parts.settleHooks.install();
    if (options.force) {
      List<AtomicType> types = new ArrayList<>();
      for (AtomicType type : AtomicType.values()) {
        if (type.shape != AtomicType.Shape.UPDATER || !options.updaters.isEmpty()) {
          types.add(type);
        }
      }
      StripeWarmUp.linkCollisions();
      Frames.warmUp();
      parts.settleHooks.arm(types);
      GlobalTable.TABLE.setForced(true);
      AgentThread.parkUntil(System.nanoTime() + OpeningDelay.NANOS);
    }
    keeper.start();
    if (trial != null) {
      trial.start();
    }
  }

  /**
   * Brings the {@link #ledger} up to date, names included. It reads the application's class files.
   */
  public void catchUp() {
    keeper.catchUp();
    keeper.names.nameAll();
  }

  /** Adds what concerns the whole run to a report. */
  public void describe(Report.Builder report) {
    List<String> notes = rewriting.notes();
    notes.addAll(ledger.notes());
    if (NoStripeInstances.hasForgotten()) {
      notes.add(
          "the fields under nostripe= held more than "
              + NoStripeInstances.ROOM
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
   * Folds and ends all stripes. Any thread may call it, it waits for none, and it works on a full
   * heap.
   */
  public void halt() {
    if (trial != null) {
      trial.end();
    }
    keeper.end();
    parts.allocator.close();
  }

  /** Restores the JDK's classes. The application's stay rewritten, and make plain adds. */
  public void restore() {
    // The keeper may be arming a type.
    synchronized (keeper) {
      for (StripedCounter counter : GlobalTable.TABLE.counters()) {
        GlobalTable.TABLE.remove(counter);
      }
      GlobalTable.TABLE.setForced(false);
      NoStripeInstances.reset(false);
      try {
        rewriting.remove();
      } finally {
        parts.settleHooks.remove();
      }
    }
  }
}
