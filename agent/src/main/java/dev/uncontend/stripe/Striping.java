package dev.uncontend.stripe;

import dev.uncontend.collect.Collector;
import dev.uncontend.collect.ProfileListener;
import dev.uncontend.config.Options;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.sample.SampleQueue;
import dev.uncontend.runtime.sample.SampleTap;
import dev.uncontend.runtime.stripe.Globals;
import dev.uncontend.runtime.stripe.Inflater;
import dev.uncontend.runtime.stripe.RepairableSamples;
import dev.uncontend.runtime.stripe.SettleSelfTest;
import dev.uncontend.runtime.stripe.Shields;
import dev.uncontend.runtime.stripe.StripeWarmUp;
import dev.uncontend.runtime.stripe.StripedCounter;
import dev.uncontend.stripe.rewrite.Rewriting;
import dev.uncontend.stripe.shortcut.ShortcutFinder;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Everything that exists only under {@code stripe}. The calls come in this order: {@link
 * #rewriteClasses}, then {@link #begin} once the settle advice is in place, {@link #halt} before
 * that advice goes, and {@link #restore}.
 */
public final class Striping {
  private static final int MOST_NAMES_IN_A_NOTE = 10;

  private final Options options;
  private final Rewriting rewriting;
  private final Inflater inflater;
  private final RepairableSamples tap;
  private final ShortcutFinder shortcuts;
  private final Rounds rounds;

  /**
   * Whether the options restrict striping, so that a counter must be named before it is striped.
   */
  private final boolean needsNames;

  /**
   * Sets everything up, and changes nothing yet.
   *
   * @param late whether the application is already running
   * @param profiled the queue of the profile's samples
   * @param onFailure called if the striping thread fails; it must call {@link #halt}
   */
  public Striping(
      Instrumentation instrumentation,
      Options options,
      boolean late,
      SampleQueue profiled,
      Consumer<Throwable> onFailure) {
    this.options = options;
    needsNames = !options.stripe.matchesEverything() || !options.nostripe.isEmpty();
    StripeWarmUp.linkEverything();
    rewriting = new Rewriting(instrumentation, options, late);
    inflater =
        new Inflater(
            Globals.TABLE, Globals.OWNERSHIP, rewriting.gate(), Collector.cores(), options.force);
    tap = new RepairableSamples(needsNames ? profiled : null, options.force, options.sample > 0);
    shortcuts = new ShortcutFinder(instrumentation, options.force, onFailure);
    rounds =
        new Rounds(
            options, inflater, tap.queue, options.force && !needsNames, shortcuts, onFailure);
  }

  /** Redirects do nothing until a counter is inflated, so they may precede the settle advice. */
  public void rewriteClasses() {
    Shields.reset(!options.nostripe.isEmpty());
    rewriting.install(inflater);
  }

  /** What the collector should tell of its work. */
  public ProfileListener listener() {
    return new Bookkeeper(options, rounds.journal, needsNames ? rounds.admission : null);
  }

  /** What should see each sample as it is taken. */
  public SampleTap tap() {
    return tap;
  }

  /** How often the collector must run for counters to be striped promptly, or 0 for no matter. */
  public long collectorRoundNanos() {
    return needsNames ? Rounds.NANOS : 0;
  }

  /** The class file as it runs, given the one that its loader offers. */
  public byte[] asRewritten(Class<?> type, byte[] classFile) {
    return rewriting.preview(type, classFile);
  }

  /** The fields that {@code nostripe} has matched in the code, written to or not. */
  public List<String> shieldedFields() {
    return rewriting.shieldedFields();
  }

  public void begin() {
    if (JdkInternals.IS_UNTESTED && !SettleSelfTest.settlesBeforeSerialization()) {
      rewriting.banEverything(
          "a self-test showed that this JVM's serialization would save stale values");
    }
    rounds.start();
    shortcuts.begin();
  }

  /** Brings the figures that the listener will pass on up to date. */
  public void catchUp() {
    rounds.sweep();
  }

  /** Folds and ends all stripes. */
  public void halt() {
    rounds.end();
    shortcuts.end();
  }

  /** Lets go of every counter, and restores the application's bytecode. */
  public void restore() {
    for (StripedCounter counter : Globals.TABLE.counters()) {
      Globals.TABLE.remove(counter);
    }
    Shields.reset(false);
    shortcuts.remove();
    rewriting.remove();
  }

  /** Adds what concerns the whole run to a report that already has its hotspots. */
  public void describe(Report.Builder report) {
    report.stripeRequested = true;
    report.barriers = rounds.barriers();
    List<String> notes = rewriting.notes();
    List<String> unforced = new ArrayList<>();
    boolean anyStriped = false;
    for (Hotspot hotspot : report.hotspots) {
      anyStriped |= hotspot.striping != null;
      if (options.force
          && hotspot.obstacle.exists()
          && (hotspot.striping == null || !hotspot.contended)) {
        unforced.add(hotspot.name);
      }
    }
    if (anyStriped && !rounds.barrierDoubt().isEmpty()) {
      notes.add(
          "counters had shared cells only, because no barrier is trusted " + rounds.barrierDoubt());
    }
    if (!unforced.isEmpty()) {
      int named = Math.min(unforced.size(), MOST_NAMES_IN_A_NOTE);
      notes.add(
          "force could not stripe some or all instances of "
              + String.join(", ", unforced.subList(0, named))
              + (named < unforced.size() ? " and others" : "")
              + "; each has its obstacle in the report");
    }
    if (Shields.hasForgotten()) {
      notes.add(
          "the fields under nostripe= held more than "
              + Shields.ROOM
              + " instances, so an old one may have been striped through another field");
    }
    notes.addAll(report.notes);
    report.notes = notes;
  }
}
