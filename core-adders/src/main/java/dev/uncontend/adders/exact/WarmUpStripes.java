package dev.uncontend.adders.exact;

/** Stripes of no counter, driven once through every path. */
final class WarmUpStripes extends Stripes {
  private WarmUpStripes() {
    super(1);
  }

  static void run() {
    Spread.move(Spread.newSalts(), 1);
    SpinLock.giveWay();
    Thread.onSpinWait();
    Stripes stripes = new WarmUpStripes();
    stripes.add(1, 1);
    stripes.add(1, 1);
    stripes.sweep();
    stripes.add(Long.MAX_VALUE, 1);
    while (!stripes.isDropped()) {
      stripes.add(1, 1);
      stripes.settleToWrite();
    }
    stripes.drop();
  }

  @Override
  protected void rawAdd(long sum) {}

  @Override
  protected void leaveTable() {}
}
