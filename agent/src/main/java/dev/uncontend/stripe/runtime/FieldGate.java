package dev.uncontend.stripe.runtime;

import org.jspecify.annotations.Nullable;

/** Knows which updater fields are safe to stripe, because every direct access settles first. */
public interface FieldGate {
  /**
   * The interned name of the field that this updater writes, or null if it must not be striped. It
   * is called inside adds too, so it must not load a class.
   */
  @Nullable String admit(Object updater);
}
