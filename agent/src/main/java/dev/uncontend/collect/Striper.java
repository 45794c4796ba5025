package dev.uncontend.collect;

import dev.uncontend.config.Options;
import dev.uncontend.model.Use;
import dev.uncontend.runtime.stripe.Inflater;
import dev.uncontend.runtime.stripe.StripeTable;

/** Decides, sample by sample, which instances get stripes. */
final class Striper {
  private final Options options;
  private final Inflater inflater;
  private final Candidates candidates;

  Striper(Options options, Inflater inflater, Candidates candidates) {
    this.options = options;
    this.inflater = inflater;
    this.candidates = candidates;
  }

  void consider(Observation seen, HotspotLog log, int transferNanos) {
    if (options.nostripe.matches(log.field.name)) {
      candidates.forbid(seen.word, seen.sample.nanos);
    }
    if (seen.use != Use.ADD) {
      return;
    }
    String refusal = refusal(seen, log);
    if (!refusal.isEmpty()) {
      log.striping.refusal = refusal;
    } else if (options.force || candidates.isWorthStriping(seen, transferNanos)) {
      inflate(seen, log.striping);
    } else if (log.striping.refusal.isEmpty()) {
      log.striping.refusal = "no single instance stayed contended for long enough";
    }
  }

  private String refusal(Observation seen, HotspotLog log) {
    String name = log.field.name;
    if (candidates.isForbidden(seen.word)) {
      return "nostripe= lists it";
    }
    if (!options.stripe.matches(name)) {
      return "stripe= does not list it";
    }
    if (!log.field.resolved && !options.nostripe.isEmpty() && options.stripe.matchesEverything()) {
      return "its field is unknown, so it may be one that nostripe= lists";
    }
    if (log.type.endsWith("Updater") && !options.updaters.matches(name)) {
      return "it is an updater field, and updaters= does not admit it";
    }
    return seen.stack.isRedirected()
        ? ""
        : "the add runs in code that was not rewritten (see the notes)";
  }

  private void inflate(Observation seen, StripingLog striping) {
    int outcome = inflater.inflate(seen.sample.atomic, seen.sample.target, seen.sample.frames);
    if (outcome == Inflater.STRIPED) {
      candidates.striped(seen.word, seen.sample.nanos);
      striping.forContention |= !options.force;
    } else if (outcome == Inflater.FULL) {
      striping.capReached = true;
      striping.refusal = "the cap of " + StripeTable.CAPACITY + " striped instances was reached";
    } else if (outcome == Inflater.CLONEABLE) {
      striping.refusal = Obstacles.CLONEABLE;
    } else if (outcome == Inflater.NOT_ADMITTED) {
      striping.refusal = "a class that uses the field directly was not rewritten (see the notes)";
    }
  }
}
