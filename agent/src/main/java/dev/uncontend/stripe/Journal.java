package dev.uncontend.stripe;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Carries what has happened to counters from the striping thread to the collector's, which knows
 * their names. Neither waits for the other for longer than it takes to swap a map.
 */
final class Journal {
  /** With this many entries unread, refusals are no longer entered and {@code force} pauses. */
  private static final int BACKLOG = 2048;

  private Map<Subject, StripingLog> entries = new LinkedHashMap<>();
  private long sideBySideNanos;

  synchronized void enter(Subject subject, StripingLog news) {
    StripingLog earlier = entries.putIfAbsent(subject, news);
    if (earlier != null) {
      earlier.add(news);
    }
  }

  synchronized void enterSideBySide(long nanos) {
    sideBySideNanos += nanos;
  }

  synchronized boolean hasBacklog() {
    return entries.size() >= BACKLOG;
  }

  synchronized Map<Subject, StripingLog> takeEntries() {
    Map<Subject, StripingLog> taken = entries;
    entries = new LinkedHashMap<>();
    return taken;
  }

  /** For how long several threads have been adding to one counter since the last call. */
  synchronized long takeSideBySideNanos() {
    long taken = sideBySideNanos;
    sideBySideNanos = 0;
    return taken;
  }
}
