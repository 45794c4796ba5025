package dev.uncontend.profile.sample.runtime;

/**
 * Keeps stacks to a mean rate, by saying how much each must stand for. The further stacks are ahead
 * of that rate, the more that is. So a burst after a quiet spell is sampled densely, and a busy
 * process settles at the rate, however many cores it has.
 *
 * <p>Races are benign: they lose the charge for one stack.
 */
public final class StackBudget {
  private final long gapNanos;
  private final double leastQuantum;
  private volatile long paidUntil;
  private volatile long leadAtLastStack;

  /** Allows a stack in each gap, and none for less than the least quantum. */
  public StackBudget(long gapNanos, double leastQuantum, long now) {
    this.gapNanos = gapNanos;
    this.leastQuantum = leastQuantum;
    this.paidUntil = now;
  }

  /**
   * What a stack that is taken now must stand for, in the unit of the least quantum. It stays the
   * same from one stack to the next, unless that takes long. If it fell steadily, each stack would
   * come at its lowest, and stand for less than had gathered.
   */
  public double quantum(long now) {
    long lead = Math.min(leadAtLastStack, lead(now - Tuning.LEAD_PER_DOUBLING_NANOS));
    return leastQuantum * Math.pow(2, (double) lead / Tuning.LEAD_PER_DOUBLING_NANOS);
  }

  /** Whether a stack that is not needed for any sum can be afforded. */
  boolean hasRoom(long now) {
    return lead(now) < 2 * Tuning.LEAD_PER_DOUBLING_NANOS;
  }

  /** Enters a stack of so many frames. */
  public void charge(int frames, long now) {
    long lead = lead(now) + gapNanos * (1 + frames / Tuning.FRAMES_PER_STACK);
    leadAtLastStack = lead;
    paidUntil = now + lead;
  }

  private long lead(long now) {
    return Math.max(0, paidUntil - now);
  }
}
