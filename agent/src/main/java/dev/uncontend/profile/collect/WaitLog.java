package dev.uncontend.profile.collect;

import dev.uncontend.profile.explain.Explanation;
import dev.uncontend.profile.loss.LossSum;
import dev.uncontend.profile.loss.Slices;
import dev.uncontend.profile.loss.Timeline;
import dev.uncontend.profile.sample.runtime.HandoffCost;
import dev.uncontend.profile.waits.VirtualWaits;
import dev.uncontend.profile.waits.WaitSample;
import dev.uncontend.profile.waits.WaitState;
import java.util.List;

/** The time that threads have spent waiting and spinning for one monitor or lock. */
final class WaitLog {
  /** Fewer polls than this could all come from one holder that lost its core for a moment. */
  private static final int MIN_POLLS = 6;

  /** The stack of a running thread stands for a long time, so a few at one lock prove little. */
  private static final int MIN_SPINNING_STACKS = 10;

  final LossSum waited = new LossSum(MIN_POLLS);

  private final StackTable stacks;
  private final Timeline timeline;
  private double spinNanos;
  private long spinningStacks;

  /** Negative if the lock's holders were mostly waiting for work, or could not be found. */
  private long holderScore;

  /** The waits also go into these stacks and this timeline, which the field's writes share. */
  WaitLog(StackTable stacks, Timeline timeline) {
    this.stacks = stacks;
    this.timeline = timeline;
  }

  void addHolder(WaitSample.Holder holder) {
    holderScore += holder.score;
  }

  void add(WaitSample sample, long sinceStart, List<String> frames) {
    double nanos = sample.weightNanos;
    if (sample.state != WaitState.RUNNING) {
      // More polls make the time more certain, but only more stacks can show that all of it belongs
      // to this lock. So one stack counts as two independent samples at most.
      waited.add(sinceStart / Slices.NANOS, nanos, Math.min(2, sample.polls), sample.polls);
      stacks.add(frames, 0, nanos);
      timeline.add(sinceStart, 0, 0, nanos);
      return;
    }
    spinNanos += nanos;
    spinningStacks++;
    if (spinningStacks >= MIN_SPINNING_STACKS) {
      stacks.add(frames, nanos / HandoffCost.IN_THIS_JVM.nanos(), 0);
      timeline.add(sinceStart, 0, nanos, 0);
    }
  }

  /** A waiting virtual thread gives no stack, so the stack of a write to its lock is used. */
  void add(VirtualWaits.Sum waits, long sinceStart, Explanation write) {
    addHolder(WaitSample.Holder.BUSY);
    waited.add(sinceStart / Slices.NANOS, waits.nanos, waits.polls, waits.polls);
    stacks.add(write, 0, waits.nanos);
    timeline.add(sinceStart, 0, 0, waits.nanos);
  }

  /** The time to report. It is 0 if the threads would have had no work even with the lock. */
  double waitedNanos() {
    return holderScore < 0 ? 0 : waited.nanos();
  }

  double spinNanos() {
    return waitedNanos() > 0 && spinningStacks >= MIN_SPINNING_STACKS ? spinNanos : 0;
  }
}
