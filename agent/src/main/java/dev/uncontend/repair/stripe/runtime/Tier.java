package dev.uncontend.repair.stripe.runtime;

import org.jspecify.annotations.Nullable;

/** Cells that another repair offers on top of the shared ones. An add tries them first. */
public interface Tier {
  /** Makes a counter that knows these cells. The arguments are those of {@link StripedCounter}. */
  StripedCounter newCounter(
      Object atomic, Object target, int index, @Nullable String field, int cores, boolean forced);

  /** Returns false if the thread has no such cell for this word. */
  boolean tryAdd(Object atomic, Object target, int index, long delta, long threadId);
}
