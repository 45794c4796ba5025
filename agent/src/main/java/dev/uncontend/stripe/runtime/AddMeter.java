package dev.uncontend.stripe.runtime;

import dev.uncontend.runtime.Carriers;
import dev.uncontend.runtime.JdkInternals;
import jdk.internal.vm.annotation.ForceInline;

/**
 * Counts the dropped adds to one word while a trial has taken its stripes away. Each thread counts
 * on a cache line of its own, with no fence, so that the add runs as it would with no agent. Two
 * threads whose ids share a slot can lose counts while both are running.
 */
public final class AddMeter {
  private static final int SLOTS = 256;
  private static final int SPACING = 16;

  private final StripedCounter word;
  private final long[] counts = new long[(SLOTS + 1) * SPACING];

  /** The argument is the counter that the word had before the pause. */
  public AddMeter(StripedCounter word) {
    this.word = word;
  }

  @ForceInline
  void count(Object atomic, Object target, int index, long threadId) {
    if (word.isFor(atomic, target, index)) {
      counts[(((int) Carriers.under(threadId) & (SLOTS - 1)) + 1) * SPACING]++;
    }
  }

  /** The adds so far. */
  public long total() {
    long total = 0;
    for (int slot = 1; slot <= SLOTS; slot++) {
      total += JdkInternals.getVolatile(counts, slot * SPACING);
    }
    return total;
  }
}
