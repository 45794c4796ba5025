package dev.uncontend.stripe.runtime;

import org.jspecify.annotations.Nullable;

/** Knows where the application's code has a settle in front of every raw read and write. */
public interface FieldGate {
  /**
   * The interned name of the field that this updater writes, or null if it must not be striped. It
   * is called inside adds too, so it must not load a class.
   */
  @Nullable String admit(Object updater);
}
