package dev.uncontend.repair.stripe.runtime;

/** How many adds a counter has taken. */
public final class AddCounts {
  /** In any tier but the plain field. Adds in shared cells count once they are folded. */
  public final long adds;

  /** Of those, the ones in owned cells. */
  public final long ownedAdds;

  /** The threads that added to a cell of their own since the previous counts were taken. */
  public final int owners;

  /** The barriers that the counter's reads have caused. */
  public final long barriers;

  public AddCounts(long adds, long ownedAdds, int owners, long barriers) {
    this.barriers = barriers;
    this.adds = adds;
    this.ownedAdds = ownedAdds;
    this.owners = owners;
  }
}
