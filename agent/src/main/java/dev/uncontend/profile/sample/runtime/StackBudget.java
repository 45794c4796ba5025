package dev.uncontend.profile.sample.runtime;

/**
 * Limits stacks to a mean rate by setting the <em>quantum</em>, which is the lost time or the
 * number of operations that one stack must stand for. The quantum grows exponentially with the
 * <em>lead</em>, the time by which stacks are ahead of that rate. So a burst after a quiet spell is
 * sampled densely, and a busy process settles at the rate, however many cores it has.
 *
 * <p>A race at worst loses the charge for one stack.
 */
public final class StackBudget {
  private final long gapNanos;
  private final double minQuantum;
  private volatile long paidUntil;
  private volatile long leadAtLastStack;

  /** Allows one stack in each {@code gapNanos} on average. */
  public StackBudget(long gapNanos, double minQuantum, long now) {
    this.gapNanos = gapNanos;
    this.minQuantum = minQuantum;
    this.paidUntil = now;
  }

  /**
   * The current quantum. It stays constant from one stack to the next, unless they are far apart.
   * If it fell steadily, each stack would be taken at its lowest point, and so would stand for less
   * than had accumulated.
   */
  public double quantum(long now) {
    long lead = Math.min(leadAtLastStack, lead(now - Tuning.LEAD_PER_DOUBLING_NANOS));
    return minQuantum * Math.pow(2, (double) lead / Tuning.LEAD_PER_DOUBLING_NANOS);
  }

  /** Whether the budget can afford an optional stack, on which no count depends. */
  boolean hasRoom(long now) {
    return lead(now) < 2 * Tuning.LEAD_PER_DOUBLING_NANOS;
  }

  /** Charges the budget for one stack of this depth. */
  public void charge(int frames, long now) {
    long lead = lead(now) + gapNanos * (1 + frames / Tuning.FRAMES_PER_STACK);
    leadAtLastStack = lead;
    paidUntil = now + lead;
  }

  private long lead(long now) {
    return Math.max(0, paidUntil - now);
  }
}
