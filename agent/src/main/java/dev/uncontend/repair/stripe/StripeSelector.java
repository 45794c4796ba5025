package dev.uncontend.repair.stripe;

import dev.uncontend.model.AtomicMethod;
import dev.uncontend.model.AtomicType;
import dev.uncontend.model.Obstacle.Kind;
import dev.uncontend.model.Use;
import dev.uncontend.profile.decode.ProbeReading;
import dev.uncontend.profile.decode.TransferCost;
import dev.uncontend.profile.explain.naming.CallStack;
import dev.uncontend.profile.explain.usage.Usage;
import dev.uncontend.profile.sample.runtime.Sample;
import dev.uncontend.profile.sample.runtime.Sampler;
import dev.uncontend.repair.LossTracker;
import dev.uncontend.repair.RepairContext;
import dev.uncontend.repair.RepairStats;
import dev.uncontend.repair.RepairedWord;
import dev.uncontend.repair.stripe.rewrite.Guards;
import dev.uncontend.repair.stripe.runtime.StripeAllocator;
import dev.uncontend.repair.stripe.runtime.StripeOutcome;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives stripes to the sampled words that deserve them, and sees to it that their adds get there.
 *
 * <p>A word deserves them if it loses enough itself. It also does if it shows contention at a call
 * site that loses enough, as in a map of counters, none of which stands out. It is striped once a
 * sample shows that a guard runs in front of its add. After each step the sampler is asked for
 * extra samples, which bring that proof sooner, and find the word's other sites and the site's
 * other words.
 */
final class StripeSelector {
  private static final long SEARCH_FOR_PROOF_NANOS = 4_000_000;
  private static final long SEARCH_FOR_MORE_NANOS = 25_000_000;

  private final RepairContext context;
  private final LossTracker losses;
  private final StripeAllocator allocator;
  private final Guards guards;
  private final Preparation preparation;
  private final @Nullable ForceThrottle throttle;
  private final TransferCost transferCost = new TransferCost();

  @Nullable CallerRepair callers;

  /** With a throttle, every word is striped, contended or not. */
  StripeSelector(
      RepairContext context,
      StripeAllocator allocator,
      Guards guards,
      Preparation preparation,
      @Nullable ForceThrottle throttle) {
    this.context = context;
    this.losses = context.losses;
    this.allocator = allocator;
    this.guards = guards;
    this.preparation = preparation;
    this.throttle = throttle;
  }

  /**
   * Takes in a round's samples, and returns whether it has striped a word. All are weighed before
   * any is striped, so that the words of one site get their stripes together, and the JIT
   * recompiles it once.
   */
  boolean consider(List<Sample> samples) {
    long now = System.nanoTime();
    if (throttle != null && (throttle.isResting(now) || context.events.hasBacklog())) {
      return false;
    }
    List<Add> adds = new ArrayList<>();
    for (Sample sample : samples) {
      CallStack stack = new CallStack(sample.frames);
      if (stack.kind() == AtomicMethod.ADD && stack.isAtomic()) {
        adds.add(new Add(sample, stack, throttle != null || weigh(sample, stack)));
      }
    }
    List<Sample> ready = new ArrayList<>();
    boolean needsProof = false;
    for (Add add : adds) {
      if (!deservesStripes(add, now)
          || !context.allows(add.sample, add.stack)
          || !isPermitted(add.sample)) {
        continue;
      }
      if (!add.sample.guarded) {
        needsProof |= guard(add, now);
      } else if (add.contended || losses.isStillContended(add.sample.word.key(), now)) {
        ready.add(add.sample);
      }
    }
    boolean striped = stripe(ready, now);
    if (throttle == null && (striped || needsProof)) {
      Sampler.search(striped ? SEARCH_FOR_MORE_NANOS : SEARCH_FOR_PROOF_NANOS);
    }
    return striped;
  }

  /** Returns whether the sample showed contention that stripes would end. */
  private boolean weigh(Sample sample, CallStack stack) {
    ProbeReading probe = ProbeReading.await(sample.probe, transferCost);
    // A probe is so short that one read in it outweighs its adds.
    boolean contended = probe != null && probe.showsContention() && probe.readsPerOperation() == 0;
    double lostNanos =
        probe != null && contended
            ? sample.weight * probe.transferShare() * transferCost.nanos()
            : 0;
    losses.observe(sample.word.key(), lostNanos, sample.nanos);
    if (contended) {
      losses.observe(stack.siteKey(), lostNanos, sample.nanos);
    }
    return contended;
  }

  /** An unguarded add to a word that is striped already would settle it each time. */
  private boolean deservesStripes(Add add, long now) {
    long word = add.sample.word.key();
    long site = add.stack.siteKey();
    boolean armed = preparation.isArmed(AtomicType.of(add.sample.word.atomicClass));
    return throttle != null
        || (losses.losesEnough(word, now) && (armed || losses.justifiesArming(word, now)))
        || (add.contended
            && losses.isWorthRepairing(site, now)
            && (armed || losses.justifiesArming(site, now)))
        || (!add.sample.guarded && allocator.isStriped(add.sample.word));
  }

  /** Asked before anything is changed for a word. */
  private boolean isPermitted(Sample sample) {

    StripeOutcome outcome = allocator.check(sample.word);
    report(sample, outcome);
    return outcome == StripeOutcome.STRIPED;
  }

  /** Gets a guard in front of an add, and returns whether one is on its way. */
  private boolean guard(Add add, long now) {
    CallStack stack = add.stack;
    if (stack.isRewritable() && guards.turnOnFor(stack, add.sample.nanos)) {
      return true;
    }
    Usage usage = stack.isRewritable() ? context.explainer().usageOf(stack) : null;
    boolean coming = false;
    if (usage != null && usage.use == Use.ADD && usage.obstacle.kind != Kind.UNREACHABLE_SITE) {
      boolean onTheSpot = usage.droppedAt == stack.caller;
      coming =
          onTheSpot
              ? guards.wantAdds(stack, add.sample.nanos)
              : callers != null && callers.reach(stack, usage.droppedAt, add.sample.nanos);
      if (coming) {
        preparation.arm(AtomicType.of(add.sample.word.atomicClass));
      } else if (onTheSpot || guards.wasRefused(stack.classAt(usage.droppedAt))) {
        refuse(add.sample, Kind.NOT_REWRITTEN);
      }
    }
    if (!coming) {
      // Each add like this one would settle the stripes.
      losses.holdBack(add.sample.word.key(), now);
    }
    return coming;
  }

  private boolean stripe(List<Sample> ready, long now) {
    List<Sample> chosen = new ArrayList<>();
    for (Sample sample : ready) {
      if (throttle != null || !losses.isHeldBack(sample.word.key(), now)) {
        chosen.add(sample);
        preparation.arm(AtomicType.of(sample.word.atomicClass));
      }
    }
    preparation.run();
    boolean striped = false;
    for (Sample sample : chosen) {
      boolean armed = preparation.isArmed(AtomicType.of(sample.word.atomicClass));
      StripeOutcome outcome =
          armed ? allocator.inflate(sample, context.fieldNameOf(sample)) : StripeOutcome.FULL;
      report(sample, outcome);
      if (outcome == StripeOutcome.STRIPED) {
        losses.holdBack(sample.word.key(), System.nanoTime());
        striped = true;
      }
    }
    return striped;
  }

  private void report(Sample sample, StripeOutcome outcome) {
    if (outcome == StripeOutcome.FULL) {
      refuse(sample, Kind.CAP_REACHED);
    } else if (outcome == StripeOutcome.CLONEABLE) {
      refuse(sample, Kind.CLONEABLE);
    } else if (outcome == StripeOutcome.OVERRIDDEN) {
      refuse(sample, Kind.OVERRIDDEN);
    } else if (outcome == StripeOutcome.LISTED_BY_NOSTRIPE) {
      refuse(sample, Kind.LISTED_BY_NOSTRIPE);
    } else if (outcome == StripeOutcome.NOT_ADMITTED
        && context.policy.admitsUpdaterOf(sample.word)) {
      refuse(sample, Kind.RAW_ACCESS);
    }
  }

  private void refuse(Sample sample, Kind reason) {
    if (!context.events.hasBacklog()) {
      RepairStats news = new RepairStats();
      news.refusal = reason;
      news.figures.capReached = reason == Kind.CAP_REACHED;
      context.events.enter(new RepairedWord(sample), news);
    }
  }

  /** One sampled add. */
  private static final class Add {
    final Sample sample;
    final CallStack stack;
    final boolean contended;

    Add(Sample sample, CallStack stack, boolean contended) {
      this.sample = sample;
      this.stack = stack;
      this.contended = contended;
    }
  }
}
