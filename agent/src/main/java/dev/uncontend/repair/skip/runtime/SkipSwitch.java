package dev.uncontend.repair.skip.runtime;

import dev.uncontend.runtime.Carriers;
import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.Word;
import java.lang.ref.WeakReference;

/**
 * A trial's hold on {@link Skips}: whether writes are skipped now, and the count of one word's
 * writes on both sides. Each thread counts in a slot of its own. Only threads whose ids are a
 * multiple of 1,024 apart, and that run at the same moment, can lose a count.
 */
public final class SkipSwitch {
  private static final int SLOTS = 1024;
  private static final int SPACING = 16;

  public volatile boolean on = true;

  private final long[] counts = new long[(SLOTS + 1) * SPACING];
  private final WeakReference<Object> counted;
  private final long countedPart;

  public SkipSwitch(Word word) {
    counted = new WeakReference<>(word.target());
    countedPart = word.part;
  }

  /** Counts a write to a word that is being skipped, and returns whether it may be skipped now. */
  boolean pass(Object target, long part) {
    if (part == countedPart && target == counted.get()) {
      counts[(((int) Carriers.under(JdkInternals.threadId()) & (SLOTS - 1)) + 1) * SPACING]++;
    }
    return on;
  }

  public long writes() {
    long total = 0;
    for (int slot = SPACING; slot < counts.length; slot += SPACING) {
      total += counts[slot];
    }
    return total;
  }
}
