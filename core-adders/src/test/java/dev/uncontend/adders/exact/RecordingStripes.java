package dev.uncontend.adders.exact;

/** Stripes over a plain field, for tests on one thread. */
class RecordingStripes extends Stripes {
  long field;
  int folds;
  boolean inTable = true;

  RecordingStripes(int cores) {
    super(cores);
  }

  void add(long delta) {
    add(delta, 1);
  }

  void increment(int times) {
    for (int i = 0; i < times; i++) {
      add(1);
    }
  }

  long get() {
    settle();
    return field;
  }

  @Override
  protected void rawAdd(long sum) {
    field += sum;
    folds++;
  }

  @Override
  protected void leaveTable() {
    inTable = false;
  }
}
