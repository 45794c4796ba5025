package dev.uncontend.profile.sample.runtime;

import jdk.internal.vm.annotation.DontInline;

/**
 * The second stage of sampling: picks the ticks that are worth a stack walk.
 *
 * <p>Ticks are sorted into buckets by thread and instance, and a bucket gets samples in proportion
 * to the square root of its rate. A busy private counter thus cannot starve a shared one, nor can a
 * crowd of idle atomics starve a busy one. Within a bucket the choice is systematic, which makes
 * its total far steadier than coin flips would.
 *
 * <p>Each sample adds to a debt that time pays off, and samples get rarer as the debt grows. So a
 * burst after a quiet spell is sampled densely, and a busy process settles at one sample for each
 * {@link #CHARGE_NANOS}, however many cores it has.
 *
 * <p>Races are benign: they blur a rate, and a sample's weight always matches its chance.
 */
final class SampleBudget {
  /** How many times rarer samples are while no threads are fighting. */
  static final int CALM = 4;

  private static final long CHARGE_NANOS = 10_000_000;
  private static final double DEBT_PER_HALVING = 128.0 * CHARGE_NANOS;
  private static final double LEAST_SCALE = 1.0 / 32;

  /**
   * Between two samples of one bucket. The gap widens quickly, because a dense burst makes the JIT
   * compile the whole sampler, which takes a core from a program that has just begun.
   */
  private static final double LEAST_GAP_SECONDS = 2e-3;

  private static final double MOST_GAP_SECONDS = 8e-3;
  private static final double DEBT_PER_GAP = 8.0 * CHARGE_NANOS;

  /**
   * A sample that stands for fewer operations is charged extra, and gets no whole stack. Atomics
   * that slow cannot be contended, and they are all that most programs have while they start.
   */
  private static final double FULL_WEIGHT = 100;

  private static final double MOST_CHARGES = 8;

  private static final double HEAT_NANOS = 20e6;

  private static final long WHOLE_STACK_CHARGE_NANOS = 100_000_000;
  private static final long WHOLE_STACK_BURST_NANOS = 200 * WHOLE_STACK_CHARGE_NANOS;

  private static final int SHARDS = 32;
  private static final int BUCKETS_PER_SHARD = 64;

  private final double[] heat = new double[SHARDS * BUCKETS_PER_SHARD];
  private final double[] credit = new double[heat.length];
  private final long[] lastTick = new long[heat.length];
  private final int rarity;
  private volatile long paidUntil;
  private volatile long wholeStacksPaidUntil;

  /** The rarity is 1, or {@link #CALM}. */
  SampleBudget(int rarity, long now) {
    this.rarity = rarity;
    paidUntil = now;
    wholeStacksPaidUntil = now;
    double start = (now & 0xFFFF) / 65536.0;
    for (int i = 0; i < credit.length; i++) {
      double spread = start + i * 0.6180339887;
      credit[i] = spread - (int) spread;
      lastTick[i] = now;
    }
  }

  /**
   * Offers a tick that stands for some operations.
   *
   * @return the operations that its sample stands for, or 0 if no sample is to be taken
   */
  @DontInline
  double offer(int slot, int instanceHash, double operations, long now) {
    int bucket =
        (slot & (SHARDS - 1)) * BUCKETS_PER_SHARD + (instanceHash & (BUCKETS_PER_SHARD - 1));
    double idle = (double) Math.max(0, now - lastTick[bucket]) / HEAT_NANOS;
    lastTick[bucket] = now;
    heat[bucket] = heat[bucket] / (1 + idle + idle * idle) + operations;
    double perSecond = heat[bucket] * (1e9 / HEAT_NANOS);

    long debt = Math.max(0, paidUntil - now);
    double scale = LEAST_SCALE * Math.pow(2, (double) debt / DEBT_PER_HALVING);
    double gap = rarity * Math.min(MOST_GAP_SECONDS, LEAST_GAP_SECONDS * (1 + debt / DEBT_PER_GAP));
    double weight = Math.max(scale * Math.sqrt(perSecond), perSecond * gap);
    weight = Math.max(weight, operations);

    double saved = credit[bucket] + operations / weight;
    if (saved < 1) {
      credit[bucket] = saved;
      return 0;
    }
    credit[bucket] = saved - 1;
    double charges = Math.min(MOST_CHARGES, Math.max(1, FULL_WEIGHT / weight));
    paidUntil = now + debt + (long) (charges * rarity * CHARGE_NANOS);
    return weight;
  }

  /** Whether this sample may record its whole stack, which costs many times its top frames. */
  boolean affordsWholeStack(double weight, boolean fixedRate, long now) {
    long debt = Math.max(0, wholeStacksPaidUntil - now);
    if (debt > WHOLE_STACK_BURST_NANOS || (weight < FULL_WEIGHT && !fixedRate)) {
      return false;
    }
    wholeStacksPaidUntil = now + debt + rarity * WHOLE_STACK_CHARGE_NANOS;
    return true;
  }
}
