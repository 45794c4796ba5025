package dev.uncontend.stripe;

import dev.uncontend.analysis.Verdicts;
import dev.uncontend.collect.ProbeReading;
import dev.uncontend.collect.TransferCost;
import dev.uncontend.config.Options;
import dev.uncontend.model.AtomicType;
import dev.uncontend.runtime.Updaters;
import dev.uncontend.runtime.Word;
import dev.uncontend.runtime.sample.Sample;
import dev.uncontend.runtime.stripe.Skips;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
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
    long word = sample.word.key();
    SkippedWord known = words.get(word);
    if (known != null) {
      if (sample.nanos - known.since > 0 && !sample.failed) {
        known.sampled(sample.skipped, sample.threadId, now);
      }
      return;
    }
    boolean coveredAlready = forcesEverything && isItsOwnWord(sample.word);
    if (coveredAlready || words.size() >= Skips.CAPACITY || !isAdmitted(sample.word)) {
      return;
    }
    if (options.force ? !journal.hasBacklog() : deserves(sample, word, now)) {
      words.put(word, new SkippedWord(sample.word, new Subject(sample), System.nanoTime()));
      publish();
    }
  }

  private static boolean isItsOwnWord(Word word) {
    return word.accessor == null && AtomicType.of(word.type).shape == AtomicType.Shape.SINGLE;
  }

  private boolean isAdmitted(Word word) {
    Class<?> holder = word.updatedClass();
    return word.accessor == null
        || holder == null
        || (!options.updaters.isEmpty()
            && options.updaters.matches(holder.getName() + "." + Updaters.fieldOf(word.accessor)));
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
    List<Word> skipped = new ArrayList<>();
    for (SkippedWord each : words.values()) {
      skipped.add(each.word);
    }
    Skips.set(skipped, forcesEverything);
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
