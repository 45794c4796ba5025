package dev.uncontend.repair.skip;

import dev.uncontend.analysis.Verdicts;
import dev.uncontend.config.Patterns;
import dev.uncontend.model.AtomicType;
import dev.uncontend.profile.decode.ProbeReading;
import dev.uncontend.profile.decode.TransferCost;
import dev.uncontend.profile.explain.naming.CallStack;
import dev.uncontend.profile.sample.runtime.Sample;
import dev.uncontend.profile.volatiles.VolatileWrites;
import dev.uncontend.repair.DropReason;
import dev.uncontend.repair.Policy;
import dev.uncontend.repair.Repair;
import dev.uncontend.repair.RepairContext;
import dev.uncontend.repair.RepairStats;
import dev.uncontend.repair.RepairedWord;
import dev.uncontend.repair.Switchable;
import dev.uncontend.repair.skip.runtime.Skips;
import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.Word;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The repair that leaves out a contended word's writes if they would change nothing. */
public final class Skipping implements Repair, Switchable {
  private final RepairContext context;
  private final Policy policy;
  private final SkipHooks hooks;
  private final TransferCost transferCost = new TransferCost();
  private final Map<Long, SkippedWord> words = new LinkedHashMap<>();
  private volatile boolean closed = !JdkInternals.IS_X86;

  private @Nullable SkipTrial trial;
  private long trialEndedAt = System.nanoTime();

  public Skipping(RepairContext context, @Nullable VolatileWrites volatiles) {
    this.context = context;
    this.policy = context.policy;
    this.hooks = new SkipHooks(context.instrumentation);
    // Initialised now, since on an application's thread that could overflow the stack.
    Skips.clear();
    if (volatiles != null && !closed) {
      volatiles.guardWith(new VolatileSkip());
    }
  }

  @Override
  public void begin() {
    hooks.install();
    if (policy.forcesEverything() && !closed) {
      List<AtomicType> ownWords = new ArrayList<>();
      for (AtomicType type : AtomicType.values()) {
        if (type.shape == AtomicType.Shape.SINGLE) {
          ownWords.add(type);
        }
      }
      hooks.arm(ownWords);
      publish();
    }
  }

  @Override
  public synchronized void consider(List<Sample> samples) {
    long now = System.nanoTime();
    for (Sample sample : samples) {
      CallStack stack = new CallStack(sample.frames);
      if (stack.isSkippable() && !sample.isExtra() && !closed) {
        consider(sample, stack, now);
      }
    }
    review(Patterns.ALL, System.nanoTime());
  }

  private void consider(Sample sample, CallStack stack, long now) {
    SkippedWord known = words.get(sample.word.key());
    if (known != null) {
      if (trial != null || sample.nanos - trialEndedAt < 0) {
        known.sampledInTrial(now);
      } else if (sample.nanos - known.since > 0 && !sample.failed) {
        known.sampled(sample.skipped, sample.threadId, now);
      }
      return;
    }
    AtomicType type = stack.isVolatileWrite() ? null : AtomicType.of(sample.word.atomicClass);
    boolean coveredAlready =
        policy.forcesEverything() && type != null && type.shape == AtomicType.Shape.SINGLE;
    if (coveredAlready || words.size() >= Skips.CAPACITY) {
      return;
    }
    if ((policy.forced ? !context.events.hasBacklog() : deserves(sample, type, now))
        && policy.admitsUpdaterOf(sample.word)
        && context.allows(sample, stack)) {
      hooks.arm(type == null ? List.of() : List.of(type));
      words.put(
          sample.word.key(),
          new SkippedWord(
              sample.word,
              new RepairedWord(sample),
              context.fieldNameOf(sample),
              System.nanoTime()));
      publish();
    }
  }

  /** The type is null for a volatile field. */
  private boolean deserves(Sample sample, @Nullable AtomicType type, long now) {
    long word = sample.word.key();
    ProbeReading probe = ProbeReading.await(sample.probe, transferCost);
    double lostNanos =
        probe != null
                && probe.showsContention()
                && probe.unchangedShare() >= Verdicts.MOSTLY_UNCHANGED
            ? sample.weight * probe.transferShare() * transferCost.nanos()
            : 0;
    // The complement keeps these losses apart from those of the word's adds.
    context.losses.observe(~word, lostNanos, sample.nanos);
    return lostNanos > 0
        && context.losses.isWorthRepairing(~word, now)
        && (type == null
            || hooks.isRequested(type.implementation)
            || context.losses.justifiesArming(~word, now));
  }

  /** Ends the skipping of each word that no longer needs it, or may no longer have it. */
  private void review(Patterns approved, long now) {
    int before = words.size();
    for (Iterator<Map.Entry<Long, SkippedWord>> each = words.entrySet().iterator();
        each.hasNext(); ) {
      Map.Entry<Long, SkippedWord> entry = each.next();
      SkippedWord word = entry.getValue();
      DropReason reason =
          approved.matches(word.fieldName) ? word.review(policy.forced, now) : DropReason.WITHDRAWN;
      if (reason == DropReason.VALUES_CHANGED) {
        context.losses.backOff(~entry.getKey(), now, now - word.since);
      }
      if (reason != null) {
        each.remove();
        RepairStats news = new RepairStats();
        news.dropped(reason);
        context.events.enter(word.repaired, news);
      }
    }
    if (words.size() != before) {
      publish();
    }
  }

  private void publish() {
    List<Word> skipped = new ArrayList<>();
    for (SkippedWord each : words.values()) {
      skipped.add(each.word);
    }
    Skips.set(skipped, policy.forcesEverything());
    if (closed) {
      Skips.clear();
    }
  }

  @Override
  public synchronized void keepOnly(Patterns approved) {
    review(approved, System.nanoTime());
  }

  @Override
  public synchronized Set<String> fields() {
    Set<String> fields = new HashSet<>();
    for (SkippedWord word : words.values()) {
      fields.add(word.fieldName);
    }
    return fields;
  }

  @Override
  public synchronized void setInTrial(boolean begins) {
    trialEndedAt = System.nanoTime();
    trial = begins ? new SkipTrial() : null;
    Skips.setTrial(null);
  }

  @Override
  public synchronized boolean switchTo(boolean on, Map<String, Long> writes) {
    if (trial != null) {
      trial.switchTo(on, words.values(), writes);
    }
    return true;
  }

  @Override
  public void halt() {
    closed = true;
    Skips.clear();
  }

  @Override
  public void restore() {
    hooks.remove();
  }
}
