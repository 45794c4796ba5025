package com.example.company;

import com.example.striping.RawField;
import java.util.concurrent.atomic.AtomicLong;
import org.mockito.MockedStatic;
import org.mockito.Mockito;

/**
 * Calls a counting method until it has a shortcut, and then mocks it, so that it must count no
 * more.
 */
public final class MockedCounter {
  private static final int CALLS = 10_000;
  private static final AtomicLong COUNT = new AtomicLong();

  private MockedCounter() {}

  /** The class that is mocked. */
  static final class Hits {
    private Hits() {}

    static long hit() {
      return COUNT.incrementAndGet();
    }
  }

  public static void main(String[] args) {

    // The real field falls behind once the calls go to stripes.
    long calls = 0;
    while (RawField.read(COUNT) == calls) {
      hit(CALLS);
      calls += CALLS;
    }
    try (MockedStatic<Hits> mocked = Mockito.mockStatic(Hits.class)) {
      hit(3);
      mocked.verify(Hits::hit, Mockito.times(3));
    }
    System.out.println("added=" + (COUNT.get() - calls));
  }

  private static void hit(int times) {
    for (int i = 0; i < times; i++) {
      Hits.hit();
    }
  }
}
