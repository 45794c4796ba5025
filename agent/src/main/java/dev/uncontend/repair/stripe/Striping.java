package dev.uncontend.repair.stripe;

import dev.uncontend.config.Options;
import dev.uncontend.config.Patterns;
import dev.uncontend.model.AtomicType;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import dev.uncontend.profile.explain.naming.CallStack;
import dev.uncontend.profile.machine.Machine;
import dev.uncontend.profile.sample.runtime.Sample;
import dev.uncontend.profile.sample.runtime.Sampler;
import dev.uncontend.repair.Repair;
import dev.uncontend.repair.RepairContext;
import dev.uncontend.repair.Switchable;
import dev.uncontend.repair.stripe.rewrite.DroppedCallGuards;
import dev.uncontend.repair.stripe.rewrite.Rewriting;
import dev.uncontend.repair.stripe.runtime.ForcedStriping;
import dev.uncontend.repair.stripe.runtime.GlobalTable;
import dev.uncontend.repair.stripe.runtime.NoStripeInstances;
import dev.uncontend.repair.stripe.runtime.Redirect;
import dev.uncontend.repair.stripe.runtime.StripeAllocator;
import dev.uncontend.repair.stripe.runtime.StripeWarmUp;
import dev.uncontend.repair.stripe.runtime.StripedCounter;
import dev.uncontend.runtime.Word;
import java.lang.StackWalker.StackFrame;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** The repair that sends a contended counter's discarded adds to stripes. */
public final class Striping implements Repair {
  private static final int MOST_NAMES_IN_A_NOTE = 10;

  /** For the repairs that build on this one. */
  public final Rewriting rewriting;

  private final RepairContext context;
  private final Options options;
  private final StripeAllocator allocator;
  private final SettleHooks settleHooks;
  private final Sweeper sweeper;
  private final SweepThread sweeping;
  private final Preparation preparation;
  private final StripeSelector selector;

  /** Sets everything up, and changes nothing yet. */
  public Striping(RepairContext context) {
    this.context = context;
    this.options = context.options;
    long now = System.nanoTime();
    int cores = Machine.coresOfThisProcess();
    ForceThrottle throttle = context.policy.forced ? new ForceThrottle(now) : null;
    rewriting = new Rewriting(context.instrumentation, options, context.late);
    allocator =
        new StripeAllocator(GlobalTable.TABLE, rewriting.gate(), cores, context.policy.forced);
    settleHooks = new SettleHooks(context, rewriting);
    sweeper = new Sweeper(GlobalTable.TABLE, context.losses, context.events, throttle, cores, now);
    sweeping = new SweepThread(context, sweeper, allocator, throttle);
    preparation = new Preparation(context.instrumentation, settleHooks, rewriting, sweeper);
    selector = new StripeSelector(context, allocator, rewriting.guards, preparation, throttle);
  }

  /** Lets another repair reach the adds whose result only a caller drops. */
  public void reachCallersBy(CallerRepair repair, DroppedCallGuards guards) {
    selector.callers = repair;
    rewriting.alsoGuard(guards);
  }

  /** For a trial. */
  public Switchable newSwitch() {
    return new StripeSwitch(sweeper);
  }

  @Override
  public void install() {
    NoStripeInstances.reset(!options.nostripe.isEmpty());
    StripeWarmUp.linkDormantPaths();
    rewriting.install(allocator);
  }

  @Override
  public void begin() {
    settleHooks.install();
    if (context.policy.forced) {
      for (AtomicType type : AtomicType.values()) {
        if (type.shape != AtomicType.Shape.UPDATER || !options.updaters.isEmpty()) {
          preparation.arm(type);
        }
      }
      preparation.run();
      context.tap.immediate = new ForcedStriping();
      Redirect.setAll(true);
      sweeping.wake();
    }
  }

  @Override
  public void warmUp() {
    StripeWarmUp.linkEverything();
    StackFrame[] frames = Sampler.topFrames(0);
    if (frames != null) {
      Object atomic = new AtomicLong();
      context.explainer().fieldOf(new Word(atomic, atomic, 0), new CallStack(frames));
    }
  }

  @Override
  public void consider(List<Sample> samples) {
    if (selector.consider(samples)) {
      sweeping.wake();
    }
  }

  @Override
  public void keepOnly(Patterns approved) {
    sweeper.keepOnly(approved);
  }

  @Override
  public void catchUp() {
    sweeping.sweep();
  }

  @Override
  public void halt() {
    sweeping.end();
    allocator.close();
  }

  @Override
  public void restore() {
    for (StripedCounter counter : GlobalTable.TABLE.counters()) {
      GlobalTable.TABLE.remove(counter);
    }
    Redirect.setAll(false);
    NoStripeInstances.reset(false);
    try {
      rewriting.remove();
    } finally {
      settleHooks.remove();
    }
  }

  @Override
  public void describe(Report.Builder report) {
    List<String> notes = rewriting.notes();
    List<String> unforced = new ArrayList<>();
    for (Hotspot hotspot : report.hotspots) {
      if (options.force
          && hotspot.obstacle.exists()
          && (hotspot.striping == null || !hotspot.contended)) {
        unforced.add(hotspot.name);
      }
    }

    if (!unforced.isEmpty()) {
      int named = Math.min(unforced.size(), MOST_NAMES_IN_A_NOTE);
      notes.add(
          "force could not stripe some or all instances of "
              + String.join(", ", unforced.subList(0, named))
              + (named < unforced.size() ? " and others" : "")
              + "; each has its obstacle in the report");
    }
    if (NoStripeInstances.hasForgotten()) {
      notes.add(
          "the fields under nostripe= held more than "
              + NoStripeInstances.ROOM
              + " instances, so an old one may have been striped through another field");
    }
    if (options.owned) {
      notes.add(
          "owned=auto has no effect: every striped add is fenced, and no read pauses the JVM");
    }
    notes.addAll(report.notes);
    report.notes = notes;
  }
}
