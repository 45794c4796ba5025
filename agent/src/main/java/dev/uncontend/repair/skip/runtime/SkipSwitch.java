package dev.uncontend.repair.skip.runtime;

import dev.uncontend.runtime.Carriers;
import java.lang.ref.WeakReference;
import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.Word;
import dev.uncontend.runtime.ThreadTally;

/** A trial's hold on {@link Skips}: whether writes are skipped now, and the count of one word's writes on both sides. */
public final class SkipSwitch {
  public final ThreadTally writes = new ThreadTally();
  public volatile boolean on = true;

  private final WeakReference<Object> counted;
  private final long countedPart;

  public SkipSwitch(Word word) {
    counted = new WeakReference<>(word.target());
    countedPart = word.part;
    // Links that path, which must not happen inside a write.
    pass(this, 0);
  }

  /** Counts a write to a word that is being skipped, and returns whether it may be skipped now. */
  boolean pass(Object target, long part) {
    if (part == countedPart && target == counted.get()) {
      writes.count(Carriers.under(JdkInternals.threadId()));
    }
    return on;
  }
}
