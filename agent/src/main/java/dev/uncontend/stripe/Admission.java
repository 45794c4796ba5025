package dev.uncontend.stripe;

import dev.uncontend.collect.ProbeReading;
import dev.uncontend.collect.TransferCost;
import dev.uncontend.model.AtomicMethod;
import dev.uncontend.model.Obstacle.Kind;
import dev.uncontend.naming.CallStack;
import dev.uncontend.runtime.sample.Sample;
import dev.uncontend.runtime.sample.Sampler;
import dev.uncontend.runtime.stripe.Inflater;
import dev.uncontend.runtime.stripe.Inflation;
import dev.uncontend.runtime.stripe.Shortcuts;
import dev.uncontend.stripe.shortcut.ShortcutFinder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives stripes to the sampled words that deserve them. The options have already allowed each.
 *
 * <p>A word deserves them if it loses enough itself. It also does if it shows contention at a call
 * site that loses enough, as in a map of counters, none of which stands out. The sampler is then
 * asked for extra samples for a while, to find the site's other words.
 */
final class Admission {
  private static final long SEARCH_NANOS = 25_000_000;

  private final Inflater inflater;
  private final Candidates candidates;
  private final Journal journal;
  private final @Nullable ForcedPace pace;
  private final SkipPolicy skips;
  private final ShortcutFinder shortcuts;
  private final TransferCost transferCost = new TransferCost();

  /** With a pace, every word is striped, contended or not. */
  Admission(
      Inflater inflater,
      Candidates candidates,
      Journal journal,
      @Nullable ForcedPace pace,
      SkipPolicy skips,
      ShortcutFinder shortcuts) {
    this.skips = skips;
    this.shortcuts = shortcuts;
    this.inflater = inflater;
    this.candidates = candidates;
    this.journal = journal;
    this.pace = pace;
  }

  /**
   * Takes in a round's samples, and passes on those that call for another repair. All are weighed
   * before any word is striped, so that the words of one site get their stripes together, and the
   * JIT recompiles it once.
   */
  void consider(List<Sample> samples) {
    long now = System.nanoTime();
    List<Sample> contended = new ArrayList<>();
    for (Sample sample : samples) {
      CallStack stack = new CallStack(sample.frames);
      if (stack.kind() != AtomicMethod.ADD) {
        if (stack.isSkippable() && !sample.isExtra()) {
          skips.consider(sample, now);
        }
      } else if (pace == null ? weigh(sample) : !pace.isResting(now) && !journal.hasBacklog()) {
        if (!stack.isRedirected() && !shortcuts.want(sample.frames)) {
          // Each add like this one would settle the stripes.
          candidates.holdBack(sample.word.key(), now);
        }
        if (stack.isRedirected() || Shortcuts.covers(sample.frames)) {
          contended.add(sample);
        }
      }
    }
    List<Sample> chosen = new ArrayList<>();
    for (Sample sample : contended) {
      long word = sample.word.key();
      if (pace != null
          || candidates.isWorthStriping(word, now)
          || (candidates.isWorthStriping(siteOf(sample), now)
              && !candidates.isHeldBack(word, now))) {
        chosen.add(sample);
      }
    }
    int striped = 0;
    for (Sample sample : chosen) {
      striped += inflate(sample, now) ? 1 : 0;
    }
    if (striped > 0 && pace == null) {
      Sampler.searchUntil(now + SEARCH_NANOS);
    }
  }

  /** Returns whether the sample showed contention that stripes would end. */
  private boolean weigh(Sample sample) {
    ProbeReading probe = ProbeReading.await(sample.probe, transferCost);
    // A probe is so short that one read in it outweighs its adds.
    boolean contended = probe != null && probe.showsContention() && probe.readsPerOperation() == 0;
    double lostNanos =
        probe != null && contended
            ? sample.weight * probe.transferShare() * transferCost.nanos()
            : 0;
    candidates.observe(sample.word.key(), lostNanos, sample.nanos);
    if (contended) {
      candidates.observe(siteOf(sample), lostNanos, sample.nanos);
    }
    return contended;
  }

  private static long siteOf(Sample sample) {
    return new CallStack(sample.frames).siteKey();
  }

  private boolean inflate(Sample sample, long now) {
    Inflation outcome = inflater.inflate(sample);
    if (outcome == Inflation.STRIPED) {
      candidates.holdBack(sample.word.key(), now);
    } else if (outcome != Inflation.UNAVAILABLE && !journal.hasBacklog()) {
      StripingLog news = new StripingLog();
      news.refusal = refusalOf(outcome);
      news.figures.capReached = outcome == Inflation.FULL;
      journal.enter(new Subject(sample), news);
    }
    return outcome == Inflation.STRIPED;
  }

  private static Kind refusalOf(Inflation outcome) {
    if (outcome == Inflation.FULL) {
      return Kind.CAP_REACHED;
    }
    if (outcome == Inflation.CLONEABLE) {
      return Kind.CLONEABLE;
    }
    if (outcome == Inflation.OVERRIDDEN) {
      return Kind.OVERRIDDEN;
    }
    return outcome == Inflation.SHIELDED ? Kind.LISTED_BY_NOSTRIPE : Kind.RAW_ACCESS;
  }
}
