package dev.uncontend.profile.sample.runtime;

/** Another thread's recent write to another word on the same cache line. */
public final class Neighbour {
  /** As {@link dev.uncontend.runtime.Addresses} gives it. */
  public final long address;

  public final long threadId;

  /** That thread's share of the writes that the two make. */
  public final double share;

  Neighbour(long address, long threadId, double share) {
    this.address = address;
    this.threadId = threadId;
    this.share = share;
  }

  public long line() {
    return address >>> RecentWrites.LINE_BITS;
  }
}
