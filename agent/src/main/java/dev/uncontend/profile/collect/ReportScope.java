package dev.uncontend.profile.collect;

import dev.uncontend.adders.exact.Stripes;
import dev.uncontend.profile.explain.Explainer;
import dev.uncontend.profile.loss.Timeline;

/** What all rows of one report are worked out with. */
final class ReportScope {
  final long runNanos;
  final long timelineStep;
  final int addsPerSettle;
  final Explainer explainer;

  /** Whether rows that are not contended get a role too, because the user has fixed the rate. */
  final boolean detailsAllRows;

  ReportScope(long runNanos, int cores, Explainer explainer, boolean detailsAllRows) {
    this.runNanos = runNanos;
    this.timelineStep = Timeline.stepAt(runNanos / 1_000_000_000);
    this.addsPerSettle = Stripes.breakEven(cores);
    this.explainer = explainer;
    this.detailsAllRows = detailsAllRows;
  }
}
