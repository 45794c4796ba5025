package dev.uncontend.repair;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Carries what has happened to words from the repairs' threads to the collector's, which knows
 * their names. Neither waits for the other for longer than it takes to swap a map.
 */
public final class RepairEvents {
  /** With this many entries unread, refusals are no longer entered and {@code force} pauses. */
  private static final int BACKLOG = 2048;

  private Map<RepairedWord, RepairStats> entries = new LinkedHashMap<>();
  private long sideBySideNanos;

  public synchronized void enter(RepairedWord subject, RepairStats news) {
    RepairStats earlier = entries.putIfAbsent(subject, news);
    if (earlier != null) {
      earlier.add(news);
    }
  }

  public synchronized void enterSideBySide(long nanos) {
    sideBySideNanos += nanos;
  }

  public synchronized boolean hasBacklog() {
    return entries.size() >= BACKLOG;
  }

  public synchronized Map<RepairedWord, RepairStats> takeEntries() {
    Map<RepairedWord, RepairStats> taken = entries;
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
