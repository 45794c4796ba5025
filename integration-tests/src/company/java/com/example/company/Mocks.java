package com.example.company;

import com.example.safety.Hits;
import com.example.safety.Threads;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.mockito.Mockito;

/**
 * Uses Mockito's inline mock maker, which rewrites {@code AtomicLong} itself, between two runs of
 * the known hotspot. With the argument {@code verify}, it also verifies discarded adds.
 */
public final class Mocks {
  private static final int ADDS = 500;

  private Mocks() {}

  public static void main(String[] args) throws InterruptedException {
    Hits hits = new Hits();
    Threads.run(2, hits);

    Hits finalClass = Mockito.mock(Hits.class);
    Mockito.when(finalClass.count()).thenReturn(7L);
    AtomicLong mock = Mockito.mock(AtomicLong.class);
    Mockito.when(mock.get()).thenReturn(42L);
    System.out.println("stubbed=" + read(finalClass, mock));
    if (args.length > 0) {
      verifyAdds(mock);
      verifyAdds(Mockito.spy(new AtomicLong()));
      verifyUnchangedWrites();
    }
    Threads.runAndPrint(hits);
  }

  private static long read(Hits hits, AtomicLong atomic) {
    return hits.count() + atomic.get();
  }

  /** The pauses give {@code force} time to start skipping such writes. */
  private static void verifyUnchangedWrites() throws InterruptedException {
    AtomicReferenceArray<String> spy = Mockito.spy(new AtomicReferenceArray<>(1));
    for (int i = 0; i < ADDS; i++) {
      spy.set(0, "same");
      Thread.sleep(1);
    }
    Mockito.verify(spy, Mockito.times(ADDS)).set(0, "same");
    Mockito.verifyNoMoreInteractions(spy);
  }

  private static void verifyAdds(AtomicLong atomic) throws InterruptedException {
    Threads.run(
        2,
        () -> {
          for (int i = 0; i < ADDS; i++) {
            atomic.incrementAndGet();
          }
        });
    Mockito.verify(atomic, Mockito.times(2 * ADDS)).incrementAndGet();
    System.out.println("verified=" + atomic.get());
  }
}
