/** Finds threads that are blocked on a monitor or parked on a lock, with no class rewritten. */
package dev.uncontend.profile.waits;
