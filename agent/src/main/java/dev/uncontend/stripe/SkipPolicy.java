package dev.uncontend.stripe;

import dev.uncontend.analysis.Verdicts;
import dev.uncontend.collect.Observation;
import dev.uncontend.collect.ProbeReading;
import dev.uncontend.collect.TransferCost;
import dev.uncontend.config.Options;
import dev.uncontend.runtime.Updaters;
import dev.uncontend.runtime.Words;
import dev.uncontend.runtime.sample.Sample;
import dev.uncontend.runtime.stripe.Skips;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/** Decides from samples for which words the writes that change nothing are skipped. */
final class SkipPolicy {
  private final Options options;
  private final boolean forcesEverything;
  private final Candidates candidates;
  private final Journal journal;
  private final TransferCost transferCost = new TransferCost();
  private final Map<Long, SkippedWord> words = new LinkedHashMap<>();
  private volatile boolean closed;

  SkipPolicy(Options options, boolean forcesEverything, Candidates candidates, Journal journal) {
    this.options = options;
    this.forcesEverything = forcesEverything;
    this.candidates = candidates;
    this.journal = journal;
  }

  /** Takes in a sample of a set or a compare-and-set that the options allow to be skipped. */
  synchronized void consider(Sample sample, long now) {
    long word = Observation.wordOf(sample.target, sample.part);
    SkippedWord known = words.get(word);
    if (known != null) {
      if (sample.nanos - known.since > 0 && !sample.failed) {
        known.sampled(sample.skipped, sample.threadId, now);
      }
      return;
    }
    boolean coveredAlready =
        forcesEverything
            && sample.part == 0
            && sample.atomic == Words.holderOf(sample.atomic, sample.target);
    if (coveredAlready || words.size() >= Skips.CAPACITY || !isAdmitted(sample.atomic)) {
      return;
    }
    if (options.force ? !journal.hasBacklog() : deserves(sample, word, now)) {
      Subject subject = new Subject(sample);
      words.put(word, new SkippedWord(sample.target, sample.part, subject, System.nanoTime()));
      publish();
    }
  }

  private boolean isAdmitted(Object atomic) {
    Class<?> holder = Updaters.holderOf(atomic);
    return holder == null
        || (!options.updaters.isEmpty()
            && options.updaters.matches(holder.getName() + "." + Updaters.fieldOf(atomic)));
  }

  private boolean deserves(Sample sample, long word, long now) {
    ProbeReading probe = ProbeReading.await(sample.probe, transferCost);
    double lostNanos =
        probe != null
                && probe.showsContention()
                && probe.unchangedShare() >= Verdicts.MOSTLY_UNCHANGED
            ? sample.weight * probe.transferShare() * transferCost.nanos()
            : 0;
    // The complement keeps these losses apart from those of the word's adds.
    candidates.observe(~word, lostNanos, sample.nanos);
    return lostNanos > 0 && candidates.isWorthStriping(~word, now);
  }

  /** Ends the skipping of each word that no longer needs it. */
  synchronized void review(long now) {
    int before = words.size();
    for (Iterator<Map.Entry<Long, SkippedWord>> each = words.entrySet().iterator();
        each.hasNext(); ) {
      Map.Entry<Long, SkippedWord> entry = each.next();
      SkippedWord word = entry.getValue();
      DropReason reason = word.review(options.force, now);
      if (reason == DropReason.VALUES_CHANGED) {
        candidates.backOff(~entry.getKey(), now, now - word.since);
      }
      if (reason != null) {
        each.remove();
        StripingLog news = new StripingLog();
        news.dropped(reason);
        journal.enter(word.subject, news);
      }
    }
    if (words.size() != before) {
      publish();
    }
  }

  synchronized void publish() {
    Object[] targets = new Object[words.size()];
    long[] parts = new long[targets.length];
    int count = 0;
    for (SkippedWord word : words.values()) {
      targets[count] = word.target;
      parts[count++] = word.part;
    }
    Skips.set(targets, parts, forcesEverything);
    if (closed) {
      Skips.clear();
    }
  }

  /** Ends all skipping. It waits for no other thread. */
  void close() {
    closed = true;
    Skips.clear();
  }
}
