package dev.uncontend.repair.stripe;

import dev.uncontend.profile.explain.naming.CallStack;

/** Another repair, which takes an add to stripes from the caller that drops its result. */
public interface CallerRepair {
  /**
   * Asks for that, for the call that one frame of a sampled stack is in.
   *
   * @return false if it cannot be done, or has been tried in vain
   */
  boolean reach(CallStack stack, int droppingFrame, long sampledAt);
}
