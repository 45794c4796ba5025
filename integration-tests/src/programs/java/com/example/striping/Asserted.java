package com.example.striping;

import java.util.concurrent.atomic.AtomicInteger;

/** Only assertions read the result of an add. A class loader enables those of one class. */
public final class Asserted {
  private static final int ADDS = 5000;

  private Asserted() {}

  public static void main(String[] args) {
    Asserted.class.getClassLoader().setPackageAssertionStatus("com.example.striping", true);
    Checked checked = new Checked();
    Asserted.class.getClassLoader().setPackageAssertionStatus("com.example.striping", false);
    Unchecked unchecked = new Unchecked();
    for (int i = 1; i <= ADDS; i++) {
      checked.hit(i);
      unchecked.hit(-1);
    }
    Check.equal("the assertions that ran", ADDS, checked.assertions);
    Check.equal("the checked count", ADDS, checked.count.get());
    Check.equal("the unchecked count", ADDS, unchecked.count.get());
    Check.equal("the starts", 1, Starting.INSTANCE.starts.get());
    System.out.println("exact");
  }

  /** Its initialiser waits for another thread's add, which must therefore touch no static field. */
  private static final class Starting implements Runnable {
    static final Starting INSTANCE = new Starting();

    final AtomicInteger starts = new AtomicInteger();

    static {
      new Thread(INSTANCE).start();
      while (INSTANCE.starts.get() == 0) {
        Thread.onSpinWait();
      }
    }

    @Override
    public void run() {
      int now = starts.incrementAndGet();
      assert now == 1 : now;
    }
  }

  private static final class Checked {
    final AtomicInteger count = new AtomicInteger();
    int assertions;

    void hit(int expected) {
      int now = count.incrementAndGet();
      assert noted(now == expected) : now;
    }

    private boolean noted(boolean holds) {
      assertions++;
      return holds;
    }
  }

  private static final class Unchecked {
    final AtomicInteger count = new AtomicInteger();

    void hit(int expected) {
      int now = count.incrementAndGet();
      assert now == expected : now;
    }
  }
}
